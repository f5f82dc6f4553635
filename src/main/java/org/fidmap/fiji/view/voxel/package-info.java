/** One voxel on screen: its curves and the table of its lines. */
package org.fidmap.fiji.view.voxel;
