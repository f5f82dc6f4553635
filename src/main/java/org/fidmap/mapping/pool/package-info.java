/** What voxels tell each other: which lines are present, and their classes. */
package org.fidmap.mapping.pool;
