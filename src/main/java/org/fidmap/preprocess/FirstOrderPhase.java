package org.fidmap.preprocess;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.fidmap.estimate.Fft;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.TimeAxis;
import org.fidmap.text.Numbers;

/**
 * Undoes a first-order phase that was applied to the spectrum. In time it is a circular shift, and
 * a shift by a fraction of a sample makes the FID's abrupt start ring into its end, where it hides
 * zero filling. The right shift is the one that silences the samples before the start.
 */
final class FirstOrderPhase {
  private static final int FEWEST_POINTS = 32;

  /** The part of a FID that is listened to where it may be zero filling, and before its start. */
  private static final int FILLED_PART = 8;

  private static final int LEADING_PART = 32;

  /** The samples before a start that show it to be one, and the fewest that are listened to. */
  private static final int SILENT_POINTS = 8;

  /** Samples before the start that a fraction of a shift may blur. */
  private static final int BLURRED_POINTS = 2;

  /** Undoing must lower the power of the quiet part by this factor, and by this many variances. */
  private static final double LEAST_GAIN = 2;

  private static final double LEAST_EVIDENCE = 60;

  /** A shift by whole samples shows as a start that is this many times the power before it. */
  private static final double SUDDEN = 100;

  /** Samples; a longer shift is believed only of a start that comes out of zero filling. */
  private static final int LONGEST_SHIFT = 16;

  private static final double OUT_OF_ZEROS = 1e8;

  /** Samples; single precision resolves no finer shift. */
  private static final double PRECISION = 1e-9;

  /** Samples; a smaller shift is a rounding error. */
  private static final double LEAST_SHIFT = 1e-5;

  /** Samples on each side of the predicted shift. */
  private static final double SEARCHED = 0.3;

  /** Samples; shifts that differ by less are the same one. */
  private static final double SAME_SHIFT = 0.02;

  /** How many FIDs are tried. */
  private static final int TRIED = 3;

  /**
   * A delay in samples.
   *
   * @param topBinPositive whether the bin at half the bandwidth counted as a positive frequency,
   *     which differs between programs
   */
  private record Shift(double delay, boolean topBinPositive) {}

  /** Samples in circular order, which should hold little if the FID is not shifted. */
  private record Stretch(int from, int count) {
    /** Their power about their mean, which may be an offset. */
    double power(Fid fid) {
      double sum = 0;
      for (double[] part : List.of(fid.real(), fid.imaginary())) {
        double mean = 0;
        for (int n = from; n < from + count; n++) {
          mean += part[Math.floorMod(n, part.length)] / count;
        }
        for (int n = from; n < from + count; n++) {
          double rest = part[Math.floorMod(n, part.length)] - mean;
          sum += rest * rest;
        }
      }
      return sum / count;
    }
  }

  private FirstOrderPhase() {}

  /** The scan itself, unless its strongest probe shows a shift by more than this many samples. */
  static Scan undo(Scan scan, List<Fid> probes, double leastDelay) {
    TimeAxis axis = scan.acquisition().axis();
    if (axis.points() < FEWEST_POINTS) {
      return scan;
    }
    Optional<Shift> strongest = find(probes.get(0));
    if (strongest.isEmpty() || Math.abs(strongest.get().delay) <= leastDelay) {
      return scan;
    }
    Shift shift = strongest.get();
    boolean common =
        probes.stream()
            .skip(1)
            .limit(TRIED)
            .flatMap(probe -> find(probe).stream())
            .allMatch(
                other -> Math.abs(Math.IEEEremainder(other.delay - shift.delay, 1)) < SAME_SHIFT);
    // A delay makes up for a dead time. An advance cannot, as no sample precedes the excitation.
    double start =
        common && axis.start() == 0 && shift.delay > 0 ? shift.delay * axis.dwell() : axis.start();
    TimeAxis restored = new TimeAxis(axis.points(), axis.dwell(), start);
    return Frames.mapped(
        scan.withNotes(scan.notes().plus(notes(shift, common, axis, start))),
        scan.acquisition().withAxis(restored),
        fid -> shifted(spectrum(fid), common ? shift : find(fid).orElse(shift), restored));
  }

  private static Notes notes(Shift shift, boolean common, TimeAxis axis, double start) {
    String size =
        common
            ? "of " + Numbers.plain(360 * Math.abs(shift.delay), 3) + "° across the band"
            : "that differs between FIDs";
    String timing =
        start == axis.start()
            ? ""
            : ", and was taken for a dead time of " + Numbers.plain(1000 * start, 3) + " ms";
    return Notes.NONE
        .step("A first-order phase " + size + " was undone" + timing + ".")
        .warning(
            "The spectra were phased to first order before they were exported, which wraps each"
                + " FID's start into its end and hides zero filling. This was undone, so phases"
                + " differ from the console's.");
  }

  private static Optional<Shift> find(Fid fid) {
    if (!Probes.usable(fid.energy())) {
      return Optional.empty();
    }
    double[] spectrum = spectrum(fid);
    Optional<Shift> fraction =
        fraction(fid, spectrum, quietest(fid)).or(() -> fraction(fid, spectrum, leading(fid)));
    Fid aligned = fraction.map(shift -> shifted(spectrum, shift, fid.axis())).orElse(fid);
    int start = 0;
    for (int at = -fid.points() / 4; at <= fid.points() / 4; at++) {
      double needed = Math.abs(at) > LONGEST_SHIFT ? OUT_OF_ZEROS : 0;
      start = rise(aligned, at) > Math.max(needed, rise(aligned, start)) ? at : start;
    }
    int whole = start;
    if (fraction.isPresent() && rise(aligned, whole) > LEAST_GAIN * Math.max(1, rise(fid, 0))) {
      // The ringing is strongest just before the start, so that is where it is measured best.
      int count = leadingCount(fid);
      Stretch last = new Stretch(-count - 1, count);
      Shift rough = new Shift(fraction.get().delay + whole, fraction.get().topBinPositive);
      double power = last.power(shifted(spectrum, rough, fid.axis()));
      return search(fid, spectrum, last, rough.delay, power / LEAST_GAIN)
          .or(() -> Optional.of(rough));
    }
    // Receivers and toolboxes weaken the first sample, which is no delay.
    boolean shown = whole != 0 && rise(fid, whole) > (whole == 1 ? OUT_OF_ZEROS : SUDDEN);
    return shown ? Optional.of(new Shift(whole, false)) : Optional.empty();
  }

  /** The shift by less than a sample that silences a stretch, if one does. */
  private static Optional<Shift> fraction(Fid fid, double[] spectrum, Stretch quiet) {
    ToDoubleFunction<Shift> power = shift -> quiet.power(shifted(spectrum, shift, fid.axis()));
    // The ringing goes as the squared sine of the error, so three trials predict its least value.
    double now = quiet.power(fid);
    double early = power.applyAsDouble(new Shift(-0.25, false));
    double late = power.applyAsDouble(new Shift(0.25, false));
    double guess = Math.atan2(early - late, early + late - 2 * now) / (2 * Math.PI);
    double least = now / Math.max(LEAST_GAIN, LEAST_EVIDENCE / quiet.count);
    double swing = Math.hypot(early - late, early + late - 2 * now) / 2;
    if ((early + late) / 2 - swing > 0.8 * now) {
      return Optional.empty();
    }
    return search(fid, spectrum, quiet, guess, least)
        .filter(shift -> Math.abs(shift.delay) > LEAST_SHIFT);
  }

  /** The shift near a guess that leaves least power in a stretch, if that is below a limit. */
  private static Optional<Shift> search(
      Fid fid, double[] spectrum, Stretch quiet, double guess, double limit) {
    double least = limit;
    Optional<Shift> best = Optional.empty();
    for (boolean topBinPositive : new boolean[] {false, true}) {
      UnivariatePointValuePair found =
          new BrentOptimizer(PRECISION, PRECISION)
              .optimize(
                  MaxEval.unlimited(),
                  new UnivariateObjectiveFunction(
                      delay ->
                          quiet.power(
                              shifted(spectrum, new Shift(delay, topBinPositive), fid.axis()))),
                  GoalType.MINIMIZE,
                  new SearchInterval(guess - SEARCHED, guess + SEARCHED));
      boolean inside = Math.abs(found.getPoint() - guess) < SEARCHED - SAME_SHIFT;
      if (inside && found.getValue() < least) {
        least = found.getValue();
        best = Optional.of(new Shift(found.getPoint(), topBinPositive));
      }
    }
    return best;
  }

  /** The stretch of the later half that is most likely to be zero filling. */
  private static Stretch quietest(Fid fid) {
    int count = Math.max(SILENT_POINTS, fid.points() / FILLED_PART);
    Stretch quietest = new Stretch(fid.points() / 2, count);
    for (int from = fid.points() - count; from > fid.points() / 2; from -= count / 4) {
      Stretch stretch = new Stretch(from, count);
      quietest = stretch.power(fid) < quietest.power(fid) ? stretch : quietest;
    }
    return quietest;
  }

  /** The stretch before the FID's start, which is where the power rises most out of silence. */
  private static Stretch leading(Fid fid) {
    int onset = 0;
    double most = 0;
    for (int at = -LONGEST_SHIFT; at <= LONGEST_SHIFT; at++) {
      double step = power(fid, at) + power(fid, at + 1);
      for (int n = 1; n <= SILENT_POINTS; n++) {
        step -= power(fid, at - n);
      }
      if (step > most) {
        most = step;
        onset = at;
      }
    }
    int count = leadingCount(fid);
    return new Stretch(onset - BLURRED_POINTS - count, count);
  }

  private static int leadingCount(Fid fid) {
    return Math.max(SILENT_POINTS, fid.points() / LEADING_PART);
  }

  /** The factor by which two samples exceed the highest of those before them. */
  private static double rise(Fid fid, int at) {
    double before = Double.MIN_NORMAL;
    for (int n = 1; n <= SILENT_POINTS; n++) {
      before = Math.max(before, power(fid, at - n));
    }
    return Math.min(power(fid, at), SUDDEN * power(fid, at + 1)) / before;
  }

  private static double power(Fid fid, int sample) {
    return Samples.power(fid, Math.floorMod(sample, fid.points()));
  }

  private static double[] spectrum(Fid fid) {
    double[] pairs = new double[2 * fid.points()];
    for (int n = 0; n < fid.points(); n++) {
      pairs[2 * n] = fid.real()[n];
      pairs[2 * n + 1] = fid.imaginary()[n];
    }
    Fft.forward(pairs);
    return pairs;
  }

  /** The FID of this spectrum, with the delay undone. */
  private static Fid shifted(double[] spectrum, Shift shift, TimeAxis axis) {
    int points = axis.points();
    int positive = shift.topBinPositive ? points / 2 + 1 : (points + 1) / 2;
    double turn = 2 * Math.PI * shift.delay / points;
    double stepRe = Math.cos(turn);
    double stepIm = Math.sin(turn);
    double re = Math.cos(turn * (positive - points));
    double im = Math.sin(turn * (positive - points));
    double[] pairs = new double[2 * points];
    for (int bin = positive - points; bin < positive; bin++) {
      int at = 2 * (bin < 0 ? bin + points : bin);
      pairs[at] = re * spectrum[at] - im * spectrum[at + 1];
      pairs[at + 1] = re * spectrum[at + 1] + im * spectrum[at];
      double next = re * stepRe - im * stepIm;
      im = re * stepIm + im * stepRe;
      re = next;
    }
    Fft.inverse(pairs);
    double[] real = new double[points];
    double[] imaginary = new double[points];
    for (int n = 0; n < points; n++) {
      real[n] = pairs[2 * n];
      imaginary[n] = pairs[2 * n + 1];
    }
    return new Fid(axis, real, imaginary);
  }
}
