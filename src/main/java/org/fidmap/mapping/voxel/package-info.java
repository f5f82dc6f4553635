/** Fits one voxel to the scan's model. */
package org.fidmap.mapping.voxel;
