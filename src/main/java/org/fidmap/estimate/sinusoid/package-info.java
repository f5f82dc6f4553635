/**
 * The kernel for sinusoid carriers in white noise. It forms the normal equations from moments of
 * the lines' samples, and searches the residual with matched filters.
 */
package org.fidmap.estimate.sinusoid;
