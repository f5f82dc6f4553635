/** The B0 map: how far the field has moved the spectrum of each voxel. */
package org.fidmap.mapping.field;
