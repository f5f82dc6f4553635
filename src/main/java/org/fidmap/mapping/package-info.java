/** Internal. Scan in, maps out: threads, following lines across voxels, and names. */
package org.fidmap.mapping;
