/**
 * What every step shares: the options in force, tolerances of the nucleus, the neighbours of a
 * voxel, and its samples.
 */
package org.fidmap.mapping.setup;
