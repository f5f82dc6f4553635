/** Values worked out from the lines of a voxel: sums, ratios, concentrations and pH. */
package org.fidmap.mapping.derived;
