package org.fidmap.preprocess;

import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Progress;
import org.jspecify.annotations.Nullable;

/** Combines the coils of a scan and of its water reference, with the same weights where it can. */
final class CoilCombination {
  private CoilCombination() {}

  static Prepared combine(Scan signal, @Nullable Scan water, Progress progress) {
    if (water == null) {
      return new Prepared(byItself(signal, progress), null);
    }
    Frames signalCoils = coils(signal);
    Frames waterCoils = coils(water);
    if (signalCoils == null && waterCoils == null) {
      return new Prepared(signal, water);
    }
    if (signalCoils == null || waterCoils == null || signalCoils.size() != waterCoils.size()) {
      Scan combined = byItself(signal, progress);
      String doubt =
          "The scan and its water reference differ in their number of coils, so they were combined"
              + " apart and amplitudes scaled to water may be off by a factor.";
      return new Prepared(
          combined.withNotes(combined.notes().warning(doubt)), byItself(water, progress));
    }
    CoilWeights weights = new CoilWeights(signalCoils, waterCoils, progress);
    return new Prepared(
        noted(apply(signalCoils, weights), signalCoils, "water reference"),
        apply(waterCoils, weights));
  }

  private static Scan byItself(Scan scan, Progress progress) {
    Frames coils = coils(scan);
    return coils == null
        ? scan
        : noted(apply(coils, new CoilWeights(coils, coils, progress)), coils, "signal itself");
  }

  private static @Nullable Frames coils(Scan scan) {
    int axis = Frames.find(scan, ExtraAxis.COIL);
    return axis < 0 ? null : new Frames(scan, axis);
  }

  private static Scan apply(Frames coils, CoilWeights weights) {
    return coils.reduced(
        new CachedSource(
            (voxel, rest, real, imaginary) ->
                Samples.weightedSum(coils.read(voxel, rest), weights.of(voxel), real, imaginary)));
  }

  private static Scan noted(Scan combined, Frames coils, String guide) {
    String sentence =
        coils.size()
            + " coils were combined, weighted by their noise covariance and by sensitivities from the "
            + guide
            + ".";
    return combined.withNotes(combined.notes().step(sentence));
  }
}
