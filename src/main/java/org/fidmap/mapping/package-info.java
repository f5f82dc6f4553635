/** The fit of a scan: its lines and measures in each voxel, and their storage on disk. */
package org.fidmap.mapping;
