package org.fidmap.scan;

/**
 * Where a scan's samples come from: memory, a file or a computation. Any thread may read at any
 * time. Reading voxels in rising order is the fast way.
 */
@FunctionalInterface
public interface FidSource {
  /** Fills both arrays, each as long as the FID, in the NIfTI-MRS sign convention. */
  void read(int voxel, int frame, double[] real, double[] imaginary);
}
