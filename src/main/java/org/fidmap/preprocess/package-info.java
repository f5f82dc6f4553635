/** Internal. Scan in, scan out: zero-filled tails, coils, repeats and eddy currents. */
package org.fidmap.preprocess;
