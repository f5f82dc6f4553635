package org.fidmap.preprocess;

import java.util.List;
import java.util.function.BiFunction;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Progress;

/**
 * Undoes what a console or toolbox did to a scan before exporting it, last step first, so that the
 * noise is white and steady again. Each step decides from a few FIDs, and leaves a scan that does
 * not need it untouched.
 */
final class ExportProcessing {
  /**
   * Samples. Removing a receiver's oversampling rings like a shift of up to a quarter sample, so
   * one that small counts only beside zero filling or a window.
   */
  private static final double DECIMATION_DELAY = 0.3;

  private Scan scan;
  private List<Fid> probes;
  private boolean filtered;

  private ExportProcessing(Scan scan) {
    this.scan = scan;
    probes = Probes.fids(scan);
  }

  static Scan undo(Scan exported, Progress progress) {
    return undo(exported, 0, progress).scan;
  }

  /** Whether the noise itself changes with time, whatever the header declares. */
  static boolean hasFilteredNoise(Scan scan) {
    Acquisition facts = scan.acquisition();
    Acquisition undeclared = facts.withProtocol(facts.protocol().withoutApodisation());
    return undo(Frames.mapped(scan, undeclared, fid -> fid), 0, Progress.NONE).filtered;
  }

  private static ExportProcessing undo(Scan exported, double leastDelay, Progress progress) {
    ExportProcessing work = new ExportProcessing(exported);
    boolean phased = work.step((scan, probes) -> FirstOrderPhase.undo(scan, probes, leastDelay));
    boolean offsetRemoved = work.step(new ConstantOffset(false)::remove);
    boolean exactZeros = work.step((scan, probes) -> ZeroTail.cut(scan, progress));
    boolean zeroFilled = work.step(ZeroTail::cutRounded) || exactZeros;
    boolean deapodised = work.step((scan, probes) -> Deapodisation.apply(scan, probes, zeroFilled));
    work.filtered = zeroFilled || deapodised;
    if (phased && !work.filtered && leastDelay == 0) {
      return undo(exported, DECIMATION_DELAY, progress);
    }
    if (work.filtered && !offsetRemoved) {
      // An offset from the receiver was filtered and zero-filled with the signal.
      work.step(new ConstantOffset(deapodised)::remove);
    }
    if (zeroFilled) {
      work.scan =
          work.scan.withNotes(
              work.scan
                  .notes()
                  .warning(
                      "The scan was zero-filled. Only the measured points were fitted, so the spectra look coarser than on the console."));
    }
    return work;
  }

  /** Takes a step, and tells whether it changed the scan. */
  private boolean step(BiFunction<Scan, List<Fid>, Scan> step) {
    Scan before = scan;
    scan = probes.isEmpty() ? scan : step.apply(scan, probes);
    if (scan.equals(before)) {
      return false;
    }
    probes = Probes.fids(scan);
    return true;
  }
}
