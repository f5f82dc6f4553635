/**
 * Reads the formats that analysis programs exchange: NIfTI-MRS, jMRUI, LCModel, TARQUIN and text.
 */
package org.fidmap.io.format.exchange;
