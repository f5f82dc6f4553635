/**
 * The kernel for sampled carriers, such as molecules. It fits one band of the spectrum, in which
 * baseline, lipid and the tail of the water are nuisance signals with Gaussian priors.
 */
package org.fidmap.estimate.spectral;
