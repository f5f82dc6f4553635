package org.fidmap.preprocess;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Apodisation;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.TimeAxis;

/**
 * Divides an apodised scan by its window. That equals fitting with the weights that the noise calls
 * for, and it takes the window out of the decay terms.
 */
final class Deapodisation {
  /** A window that falls to zero is not divided out where it is below this. */
  private static final double LEAST_WEIGHT = 0.03;

  /** Nor where it changes by this factor between samples, as its end is known only to a sample. */
  private static final double STEEPEST_STEP = 1.2;

  /** Below this weight a declared window has left only rounding errors of single precision. */
  private static final double LEAST_DECLARED_WEIGHT = 1e-5;

  /** Noise this far below a FID's mean power is the rounding of single precision or of text. */
  private static final double ROUNDING = 1e-11;

  /** A window is followed down to this share of the mean power, and this far above any floor. */
  private static final double DEEPEST_FLOOR = 1e-24;

  private static final double ABOVE_FLOOR = 100;

  /** Noise whose power falls by this factor in the FID's later half is worth a warning. */
  private static final double SUSPECT_FALL = 4;

  /** The samples in which rounding is looked for. */
  private static final int ROUNDING_POINTS = 16;

  /** In fewer samples than this, crowded lines cannot be told from filtered noise. */
  private static final int FEWEST_SAMPLES = 128;

  private final Scan scan;
  private final int points;
  private final Optional<Apodisation> declared;

  private Deapodisation(Scan scan) {
    this.scan = scan;
    points = scan.acquisition().axis().points();
    declared = scan.acquisition().protocol().apodisation();
  }

  /**
   * The scan itself, unless the noise of the probes or the header shows a window.
   *
   * @param processed whether the scan has shown other traces of processing
   */
  static Scan apply(Scan scan, List<Fid> probes, boolean processed) {
    return new Deapodisation(scan).apply(probes, processed);
  }

  private Scan apply(List<Fid> probes, boolean processed) {
    Optional<Window> given = declared.filter(Apodisation::hasWidths).map(this::window);
    boolean expected = declared.isPresent() || processed;
    if (points < NoiseProfile.FEWEST_POINTS
        || (!expected && points * probes.size() < FEWEST_SAMPLES)) {
      return asDeclared(given);
    }
    int used = aboveRounding(probes.get(probes.size() - 1));
    NoiseProfile profile = new NoiseProfile(probes, used);
    if (profile.isNoiseFree()) {
      return asDeclared(given);
    }
    if (profile.isCoarse() && !new WindowFit(profile, points).isSteady()) {
      profile = NoiseProfile.ofRest(probes, used).orElse(profile);
    }
    return byNoise(profile, given, expected);
  }

  private Scan byNoise(NoiseProfile profile, Optional<Window> given, boolean expected) {
    int used = profile.points();
    WindowFit fit = new WindowFit(profile, points);
    if (given.isPresent() && fit.allows(given.get())) {
      return divided(given.get(), used, "as its header declares");
    }
    if (fit.isSteady() && declared.isEmpty()) {
      return notFound();
    }
    Optional<Window> found =
        fit.best(declared.map(Apodisation::shape).orElse(null), expected)
            .filter(profile::isNoiseUnder);
    if (found.isPresent() && fit.fits(found.get())) {
      return divided(found.get(), used, "as its noise shows");
    }
    if (given.isPresent()
        && !profile.isNoiseUnder(given.get())
        && lateFall(profile) > SUSPECT_FALL) {
      // What falls is signal, under which no noise shows.
      return asDeclared(given);
    }
    return found.isPresent() && lateFall(profile) > SUSPECT_FALL ? unsteady() : notFound();
  }

  /** How many samples hold noise that rounding has not swallowed; all, if too few do. */
  private int aboveRounding(Fid fid) {
    double floor = roundingFloor(fid);
    int end = points;
    while (end >= NoiseProfile.FEWEST_POINTS && noiseBefore(fid, end) < floor) {
      end -= Math.max(2, end / 32);
    }
    // The test sees the middle of its samples, and the noise has fallen further by their end.
    int safe = end - ROUNDING_POINTS / 2;
    return end == points || safe < NoiseProfile.FEWEST_POINTS ? points : safe;
  }

  private static double lateFall(NoiseProfile profile) {
    return profile.level(profile.segments() / 2) / profile.level(profile.segments() - 1);
  }

  /** The noise power just before a sample. */
  private static double noiseBefore(Fid fid, int end) {
    Fid last = fid.slice(end - ROUNDING_POINTS, end);
    return Periodogram.quantile(Periodogram.of(last, 0, Periodogram.taper(last.points())), 0.5);
  }

  /** The noise power below which rounding, to floating point or to fixed steps, takes over. */
  private static double roundingFloor(Fid fid) {
    double[] values = fid.real().clone();
    Arrays.sort(values);
    double step = Double.POSITIVE_INFINITY;
    for (int i = 1; i < values.length; i++) {
      step = values[i] > values[i - 1] ? Math.min(step, values[i] - values[i - 1]) : step;
    }
    // Rounding adds a sixth of the step's square to a sample's variance; this is twelve times that.
    double ofSteps = 2 * step * step;
    double power = fid.energy() / fid.points();
    double last = Math.max(noiseBefore(fid, fid.points()), DEEPEST_FLOOR * power);
    return Math.max(ofSteps, last < ROUNDING * power ? ABOVE_FLOOR * last : 0);
  }

  private Window window(Apodisation given) {
    double turn = Math.PI * scan.acquisition().axis().duration();
    double linear = turn * given.lorentzianHz();
    double square = Math.pow(turn * given.gaussianHz(), 2) / (4 * Math.log(2));
    if (square == 0) {
      return new Window(WindowShape.EXPONENTIAL, new double[] {linear}, points);
    }
    return linear == 0
        ? new Window(WindowShape.GAUSSIAN, new double[] {square}, points)
        : new Window(WindowShape.LORENTZ_GAUSS, new double[] {linear, square}, points);
  }

  /** Where the noise can say nothing, the header is believed. */
  private Scan asDeclared(Optional<Window> given) {
    if (given.isEmpty()) {
      return notFound();
    }
    int used = 1;
    while (used < points && given.get().weight(used) > LEAST_DECLARED_WEIGHT) {
      used++;
    }
    return divided(given.get(), used, "as its header declares");
  }

  private Scan notFound() {
    return declared.isEmpty()
        ? scan
        : warned(
            "The header declares apodisation ("
                + declared.get().shape()
                + "), but the noise does not show it, so the samples were fitted as they are. If"
                + " the filter was applied, it is part of β, γ and the linewidths.");
  }

  private Scan unsteady() {
    return warned(
        "The noise falls with time as if the scan had been filtered, but no apodisation window"
            + " explains it. Expect false lines and CRLBs that are too small; export the scan"
            + " without filters.");
  }

  private Scan warned(String sentence) {
    return scan.withNotes(scan.notes().warning(sentence));
  }

  private Scan divided(Window window, int used, String evidence) {
    double[] weights = window.weights(used);
    int first = 0;
    int end = used;
    while (window.shape().hasZeros() && end > 2 && isNearZero(weights[end - 1], weights[end - 2])) {
      end--;
    }
    while (window.shape().hasZeros()
        && first < end - 2
        && isNearZero(weights[first], weights[first + 1])) {
      first++;
    }
    int from = first;
    TimeAxis old = scan.acquisition().axis();
    TimeAxis axis = new TimeAxis(end - from, old.dwell(), old.time(from));
    String name = window.describe(old.dwell());
    String cut =
        axis.points() == points
            ? ""
            : ", and the " + (points - axis.points()) + " points that it had emptied were cut";
    Notes notes =
        scan.notes()
            .step("The FIDs were divided by " + name + " to undo their apodisation" + cut + ".")
            .warning(
                "The scan was apodised with "
                    + name
                    + ", "
                    + evidence
                    + ". The filter was taken out, so β, γ and the linewidths are those before it."
                    + (weights[0] < weights[used / 8]
                        ? " As it rises at first, all amplitudes may be off by one common factor."
                        : "")
                    + " Unfiltered data are more reliable, if you can export them.");
    Acquisition acquisition =
        scan.acquisition()
            .withAxis(axis)
            .withProtocol(scan.acquisition().protocol().withoutApodisation());
    return Frames.mapped(
        scan.withNotes(notes),
        acquisition,
        fid -> {
          double[] real = new double[axis.points()];
          double[] imaginary = new double[axis.points()];
          for (int n = 0; n < real.length; n++) {
            real[n] = fid.real()[from + n] / weights[from + n];
            imaginary[n] = fid.imaginary()[from + n] / weights[from + n];
          }
          return new Fid(axis, real, imaginary);
        });
  }

  private static boolean isNearZero(double weight, double inner) {
    return weight < LEAST_WEIGHT || inner > STEEPEST_STEP * weight;
  }
}
