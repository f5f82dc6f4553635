/**
 * Draws charts and pictures once, on a {@link org.fidmap.io.chart.Surface} that is either SVG text
 * or Java2D. Nothing here knows about spectra. The SVG side loads no AWT class and needs no font.
 */
package org.fidmap.io.chart;
