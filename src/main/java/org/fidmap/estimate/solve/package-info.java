/**
 * Fits a model to samples, which it sees only through a kernel: one bounded Levenberg-Marquardt
 * solver, and the Fisher information with its covariance and tests.
 */
package org.fidmap.estimate.solve;
