/**
 * Turns a fit into what is shown: maps with their colours, which of them matter and which voxels
 * they hide, and a voxel's phased spectra. The result files, the report, the figures and the viewer
 * all start from here, so they agree.
 */
package org.fidmap.io.render;
