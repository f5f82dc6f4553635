/** Internal. One FID in, lines out: detection, tests, fitting and bounds. */
package org.fidmap.estimate;
