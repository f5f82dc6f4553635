package org.fidmap.preprocess;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.estimate.Fft;
import org.fidmap.signal.Fid;

/** The frequency and phase by which each repeat differs from the others, by least squares. */
final class Alignment {
  private static final int PASSES = 3;
  private static final int NEWTON_STEPS = 4;

  /** A repeat is ahead of the others by phase + turn·n radians at sample n. */
  record Shift(double phase, double turn) {
    static final Shift NONE = new Shift(0, 0);

    Fid undo(Fid fid) {
      return equals(NONE) ? fid : Samples.turnedBack(fid, phase, turn);
    }
  }

  private Alignment() {}

  /**
   * Shifts with a mean of zero, so that the average keeps the frequency that was measured.
   *
   * @param widestTurn the largest shift to look for, in radians a sample
   */
  static List<Shift> of(List<Fid> repeats, double widestTurn) {
    int strongest = 0;
    for (int r = 1; r < repeats.size(); r++) {
      strongest = repeats.get(r).energy() > repeats.get(strongest).energy() ? r : strongest;
    }
    // A plain mean may cancel, so the first template grows from the strongest repeat.
    List<Shift> shifts = new ArrayList<>();
    Fid sum = repeats.get(strongest);
    for (int r = 0; r < repeats.size(); r++) {
      shifts.add(r == strongest ? Shift.NONE : between(repeats.get(r), sum, widestTurn));
      sum = r == strongest ? sum : sum.plus(shifts.get(r).undo(repeats.get(r)));
    }
    for (int pass = 1; pass < PASSES && repeats.size() > 2; pass++) {
      for (int r = 0; r < repeats.size(); r++) {
        // A template that held the repeat's own noise would hold it where it is.
        Fid others = sum.minus(shifts.get(r).undo(repeats.get(r)));
        shifts.set(r, between(repeats.get(r), others, widestTurn));
        sum = others.plus(shifts.get(r).undo(repeats.get(r)));
      }
    }
    return centred(shifts);
  }

  private static List<Shift> centred(List<Shift> shifts) {
    double turn = 0;
    double re = 0;
    double im = 0;
    for (Shift shift : shifts) {
      turn += shift.turn() / shifts.size();
      re += Math.cos(shift.phase()) / shifts.size();
      im += Math.sin(shift.phase()) / shifts.size();
    }
    // Phases all round the circle, as in a phase cycle, have no mean.
    double phase = Math.hypot(re, im) > 0.5 ? Math.atan2(im, re) : shifts.get(0).phase();
    List<Shift> centred = new ArrayList<>();
    for (Shift shift : shifts) {
      centred.add(
          new Shift(Math.IEEEremainder(shift.phase() - phase, 2 * Math.PI), shift.turn() - turn));
    }
    return centred;
  }

  /** The peak of the spectrum of the repeat times the template's conjugate. */
  private static Shift between(Fid repeat, Fid template, double widestTurn) {
    int points = repeat.points();
    double[] real = new double[points];
    double[] imaginary = new double[points];
    int size = Fft.paddedSize(4 * points);
    double[] pairs = new double[2 * size];
    for (int n = 0; n < points; n++) {
      double re = template.real()[n];
      double im = template.imaginary()[n];
      real[n] = repeat.real()[n] * re + repeat.imaginary()[n] * im;
      imaginary[n] = repeat.imaginary()[n] * re - repeat.real()[n] * im;
      pairs[2 * n] = real[n];
      pairs[2 * n + 1] = imaginary[n];
    }
    Fft.forward(pairs);
    double bin = 2 * Math.PI / size;
    int reach = (int) Math.min(size / 2.0, widestTurn / bin);
    double turn = 0;
    double highest = 0;
    for (int k = -reach; k <= reach; k++) {
      int at = 2 * Math.floorMod(k, size);
      double power = pairs[at] * pairs[at] + pairs[at + 1] * pairs[at + 1];
      if (power > highest) {
        highest = power;
        turn = k * bin;
      }
    }
    return climb(new Fid(repeat.axis(), real, imaginary), turn, bin);
  }

  /** Newton's method on the squared magnitude of the product's spectrum. */
  private static Shift climb(Fid product, double start, double longestStep) {
    double turn = start;
    for (int step = 0; ; step++) {
      Fid turned = Samples.turnedBack(product, 0, turn);
      double[] re = new double[3];
      double[] im = new double[3];
      for (int n = 0; n < turned.points(); n++) {
        double weight = 1;
        for (int moment = 0; moment < 3; moment++) {
          re[moment] += weight * turned.real()[n];
          im[moment] += weight * turned.imaginary()[n];
          weight *= n;
        }
      }
      double slope = re[0] * im[1] - im[0] * re[1];
      double bend = re[0] * re[2] + im[0] * im[2] - re[1] * re[1] - im[1] * im[1];
      if (step == NEWTON_STEPS || !(bend > 0)) {
        return new Shift(Math.atan2(im[0], re[0]), turn);
      }
      turn += Math.max(-longestStep, Math.min(longestStep, slope / bend));
    }
  }
}
