/**
 * One FID in, lines out. This package holds what an estimator is given and what it returns, and the
 * FFT and Cholesky factorisation that its subpackages share.
 */
package org.fidmap.estimate;
