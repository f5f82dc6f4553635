package org.fidmap.preprocess;

import java.util.Optional;
import org.fidmap.scan.FidLoader;
import org.fidmap.scan.Scan;
import org.fidmap.signal.TimeAxis;

/** Takes the phase that eddy currents gave to the water reference out of a scan. */
final class EddyCurrents {
  private EddyCurrents() {}

  static Scan correct(Scan signal, Scan water) {
    Scan corrected = apply(signal, water);
    return corrected.withNotes(
        signal
            .notes()
            .step(
                "Eddy currents were corrected with the phase of the water reference, as far as it"
                    + " is clear of noise and nulls; each voxel keeps its frequency offset."));
  }

  /** The reference corrected by itself, so that it has the line shape of the corrected signal. */
  static Scan straighten(Scan water) {
    return apply(water, water);
  }

  private static Scan apply(Scan scan, Scan water) {
    TimeAxis axis = scan.acquisition().axis();
    TimeAxis reference = water.acquisition().axis();
    Optional<FatBeat> fat = FatBeat.of(water.acquisition());
    FidLoader source =
        (voxel, frame, real, imaginary) -> {
          scan.read(voxel, frame, real, imaginary);
          double[] phase = EddyPhase.of(water.fid(voxel, 0), fat);
          if (phase.length > 0) {
            turnBack(phase, axis.dwell() / reference.dwell(), real, imaginary);
          }
        };
    return new Scan(
        scan.acquisition(), scan.grid(), scan.axes(), new CachedSource(source), scan.notes());
  }

  /** The phase is held at its last value. The reference may have been sampled at another pace. */
  private static void turnBack(double[] phase, double pace, double[] real, double[] imaginary) {
    int last = phase.length - 1;
    double cosine = 1;
    double sine = 0;
    boolean held = false;
    for (int n = 0; n < real.length; n++) {
      if (!held) {
        int before = (int) (n * pace);
        held = before >= last;
        double angle =
            held
                ? phase[last]
                : phase[before] + (n * pace - before) * (phase[before + 1] - phase[before]);
        cosine = Math.cos(angle);
        sine = Math.sin(angle);
      }
      double re = real[n] * cosine + imaginary[n] * sine;
      imaginary[n] = imaginary[n] * cosine - real[n] * sine;
      real[n] = re;
    }
  }
}
