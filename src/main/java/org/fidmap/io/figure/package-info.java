/**
 * The parts of figures: maps with their colour bars, turned as radiologists expect, and grids of
 * spectra. Exported figures and the report are put together from them.
 */
package org.fidmap.io.figure;
