package org.fidmap.preprocess;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.fidmap.preprocess.Alignment.Shift;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Fid;

/** The repeats of one voxel, aligned where their signal allows it. */
final class Repeats {
  /** Below this squared SNR of a repeat's match, aligning would line up the noise into a signal. */
  private static final double LEAST_MATCH = 25;

  private static final double WIDEST_SHIFT_PPM = 0.5;
  private static final double WIDEST_SHIFT_HZ = 40;
  private static final double WATER_PPM = 4.65;

  /** The filter against water passes most this far from it, between creatine and NAA. */
  private static final double PASS_PPM = 2.2;

  /** The share of white noise's variance that the filter (−1, 2, −1)/4 lets through. */
  private static final double FILTERED_NOISE = 6.0 / 16;

  /** The part of the repeats that they are compared by, and its noise. */
  private record View(List<Fid> fids, double noiseEnergy, double match) {}

  /**
   * How the aligned repeats differ beyond their noise, in energy relative to their mean's.
   *
   * @param spread about their mean; 0 where noise explains it
   * @param stepwise from one to the next, scaled to equal the spread where order means nothing
   */
  record Variation(double spread, double stepwise) {}

  private final List<Fid> fids;
  private final View view;
  private final List<Shift> shifts;

  /**
   * Takes repeats that are all usable.
   *
   * @param avoidWater whether to go by the metabolites, since suppressed water varies by itself
   */
  Repeats(List<Fid> fids, Acquisition acquisition, boolean avoidWater) {
    this.fids = fids;
    double noise = TailNoise.variance(fids);
    int lag = (int) Math.round(acquisition.axis().bandwidth() / (2 * PASS_PPM * acquisition.mhz()));
    View chosen = null;
    if (avoidWater && lag >= 1 && 16L * lag < acquisition.axis().points()) {
      double turn = 2 * Math.PI * acquisition.hz(WATER_PPM) * acquisition.axis().dwell();
      List<Fid> filtered = fids.stream().map(fid -> withoutWater(fid, lag, turn)).toList();
      chosen = view(filtered, FILTERED_NOISE * noise, noise);
    }
    this.view = chosen != null && chosen.match() > LEAST_MATCH ? chosen : view(fids, noise, noise);
    double widestHz = Math.max(WIDEST_SHIFT_HZ, WIDEST_SHIFT_PPM * acquisition.mhz());
    this.shifts =
        aligned()
            ? Alignment.of(view.fids(), 2 * Math.PI * widestHz * acquisition.axis().dwell())
            : Collections.nCopies(fids.size(), Shift.NONE);
  }

  boolean aligned() {
    return view.match() > LEAST_MATCH;
  }

  List<Shift> shifts() {
    return shifts;
  }

  Fid mean() {
    return Samples.mean(undoShifts(fids));
  }

  Variation variation() {
    List<Fid> aligned = undoShifts(view.fids());
    Fid mean = Samples.mean(aligned);
    int freedom = aligned.size() - 1;
    double spread = -view.noiseEnergy();
    double stepwise = -view.noiseEnergy();
    for (int r = 0; r <= freedom; r++) {
      spread += aligned.get(r).minus(mean).energy() / freedom;
      stepwise += r == 0 ? 0 : aligned.get(r).minus(aligned.get(r - 1)).energy() / (2 * freedom);
    }
    // Chance in the samples compared, and in the noise level, which a quarter of each FID gave.
    double chance = Math.sqrt((2.0 / mean.points() + 8.0 / fids.get(0).points()) / freedom);
    return spread > 5 * chance * view.noiseEnergy()
        ? new Variation(spread / mean.energy(), stepwise / mean.energy())
        : new Variation(0, 0);
  }

  private List<Fid> undoShifts(List<Fid> repeats) {
    List<Fid> aligned = new ArrayList<>();
    for (int r = 0; r < repeats.size(); r++) {
      aligned.add(shifts.get(r).undo(repeats.get(r)));
    }
    return aligned;
  }

  private static View view(List<Fid> fids, double sampleNoise, double noiseAtLines) {
    int length = Samples.signalLength(fids, sampleNoise);
    List<Fid> heads = fids.stream().map(fid -> fid.slice(0, length)).toList();
    double signal = -length * sampleNoise;
    for (Fid head : heads) {
      signal += head.energy() / heads.size();
    }
    double snr = Math.max(0, signal) / Math.max(noiseAtLines, 1e-20 * signal);
    // The template's noise counts too; the first templates hold only a few repeats.
    double match = snr * snr / (snr + length / Math.sqrt(fids.size() - 1.0));
    return new View(heads, length * sampleNoise, fids.size() > 1 ? match : 0);
  }

  /** A symmetric filter with a null at water, which leaves the other lines' phases as they are. */
  private static Fid withoutWater(Fid fid, int lag, double waterTurn) {
    Fid centred = Samples.turnedBack(fid, 0, waterTurn);
    double[] x = centred.real();
    double[] y = centred.imaginary();
    double[] real = new double[fid.points()];
    double[] imaginary = new double[fid.points()];
    for (int n = lag; n + lag < real.length; n++) {
      real[n] = (2 * x[n] - x[n - lag] - x[n + lag]) / 4;
      imaginary[n] = (2 * y[n] - y[n - lag] - y[n + lag]) / 4;
    }
    return new Fid(fid.axis(), real, imaginary);
  }
}
