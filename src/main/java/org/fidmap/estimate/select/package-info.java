/**
 * Stepwise selection over any model: search the residual, test, add a line or promote a class, and
 * prune what later steps have made needless.
 */
package org.fidmap.estimate.select;
