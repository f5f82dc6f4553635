/** Internal. Simulated scans whose true lines are known. */
package org.fidmap.phantom;
