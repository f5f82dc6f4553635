/** Assigns peaks to known resonances, and follows unassigned ones from voxel to voxel. */
package org.fidmap.mapping.naming;
