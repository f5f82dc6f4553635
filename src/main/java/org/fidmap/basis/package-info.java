/**
 * The signals of whole molecules: simulated by density matrix for a field and a sequence, or taken
 * from a basis file and calibrated. Either kind gives its FID on any acquisition.
 */
package org.fidmap.basis;
