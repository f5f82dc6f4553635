/** Internal. The paper's Monte Carlo experiment for both methods, with its figures and tables. */
package org.fidmap.experiment;
