package org.fidmap.io.format.exchange;

import org.fidmap.scan.FidLoader;

/**
 * Mends sequential acquisition, in which each imaginary part was sampled half a dwell time after
 * its real part. Left as it is, that gives every line a ghost on the other side of the centre.
 */
final class SequentialSamples {
  /** Points on either side of an interpolated value. The error is under 1% in 70% of the band. */
  static final int REACH = 8;

  private SequentialSamples() {}

  /**
   * The FIDs without {@link #REACH} points at either end, where there is nothing to interpolate.
   */
  static FidLoader aligned(FidLoader stored) {
    double[] weights = new double[2 * REACH];
    for (int k = 0; k < weights.length; k++) {
      double angle = Math.PI * (k - REACH + 0.5);
      double hann = 0.5 + 0.5 * Math.cos(angle / REACH);
      weights[k] = hann * Math.sin(angle) / angle;
    }
    return (voxel, frame, real, imaginary) -> {
      double[] early = new double[real.length + 2 * REACH];
      double[] late = new double[early.length];
      stored.read(voxel, frame, early, late);
      for (int n = 0; n < real.length; n++) {
        real[n] = early[n + REACH];
        imaginary[n] = 0;
        for (int k = 0; k < weights.length; k++) {
          imaginary[n] += weights[k] * late[n + k];
        }
      }
    };
  }
}
