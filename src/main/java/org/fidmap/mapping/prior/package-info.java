/** Turns a prior-knowledge table, or the lines of a blind fit, into a tied model. */
package org.fidmap.mapping.prior;
