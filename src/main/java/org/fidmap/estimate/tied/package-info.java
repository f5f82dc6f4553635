/** Internal. Least squares with ties, bounds and fixed values, with its class tests and bounds. */
package org.fidmap.estimate.tied;
