package org.fidmap.scan;

/**
 * Reads or computes one FID of a {@link FidImage}. Any thread may call it at any time. Taking
 * voxels in rising order is the fast way.
 */
@FunctionalInterface
public interface FidLoader {
  /** Fills both arrays, each as long as the FID, in the NIfTI-MRS sign convention. */
  void read(int voxel, int frame, double[] real, double[] imaginary);
}
