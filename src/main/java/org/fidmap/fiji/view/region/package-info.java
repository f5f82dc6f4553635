/** A region of voxels: the statistics of its maps and the fit of its mean spectrum. */
package org.fidmap.fiji.view.region;
