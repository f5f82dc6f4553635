/** The noise of a FID: its level near the lines, and thresholds that allow for its uncertainty. */
package org.fidmap.estimate.noise;
