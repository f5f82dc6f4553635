/**
 * Lines whose parameters are tied, bounded or fixed, as in a prior table: how their model is built,
 * and how a fit of it finds its phases, its B0 shift and lines that start far from their peaks.
 */
package org.fidmap.estimate.tied;
