/** Internal. The vocabulary: FID, time axis, line and line class. */
package org.fidmap.signal;
