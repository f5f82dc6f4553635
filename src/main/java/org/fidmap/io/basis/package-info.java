/** Reads the basis files of LCModel, FSL-MRS, Osprey and jMRUI, and writes LCModel's. */
package org.fidmap.io.basis;
