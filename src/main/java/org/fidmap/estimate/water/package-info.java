/** Takes residual water out of a FID, whatever its shape, and leaves the noise white. */
package org.fidmap.estimate.water;
