/**
 * Fits one voxel to the scan's model. Free lines and a prior table take the same steps, those of
 * {@link org.fidmap.mapping.voxel.LineFitter}, and differ in how they start and end.
 */
package org.fidmap.mapping.voxel;
