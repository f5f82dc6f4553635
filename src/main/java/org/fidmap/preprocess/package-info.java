/**
 * Makes a scan ready to fit, with white and steady noise and one FID for each voxel and frame. It
 * undoes the processing that the scan was exported with, combines coils, averages repeats and
 * corrects eddy currents.
 */
package org.fidmap.preprocess;
