/**
 * The method of Elvander, Swärd and Jakobsson, "Mismatched Estimation of Polynomially Damped
 * Signals" (arXiv 1906.11113).
 */
package org.fidmap.estimate.paper;
