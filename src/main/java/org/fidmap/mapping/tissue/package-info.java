/**
 * The model of 1H brain tissue: molecules, macromolecules and nuisance under one line shape a
 * voxel, what the whole scan settles about them, and β and γ as fields.
 */
package org.fidmap.mapping.tissue;
