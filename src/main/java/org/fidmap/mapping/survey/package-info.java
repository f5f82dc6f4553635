/** Fits a sample of voxels to settle the scan's model: its lines, its water and its baseline. */
package org.fidmap.mapping.survey;
