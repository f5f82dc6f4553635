package org.fidmap.preprocess;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.math3.complex.Complex;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.select.StepwiseSelection;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;

/**
 * Removes a receiver's constant offset. A line at 0 Hz also gives a FID's end a mean, but one that
 * decays or turns. So a mean counts as an offset only if it is steady, and is so clear that a decay
 * would have shown.
 */
final class ConstantOffset {
  /** A shorter FID has too few samples in each part to show its noise. */
  private static final int FEWEST_POINTS = 32;

  /** In a shorter FID the lines leak into the mean, so up to so many are fitted and taken out. */
  private static final int LEAKING_POINTS = 128;

  private static final int LEAKING_LINES = 8;

  /** The mean is measured in this many parts of the stretch that is looked at. */
  private static final int PARTS = 3;

  /** The shares of the FID, up to its end, that are looked at in turn. */
  private static final double[] STRETCHES = {0.9, 0.75, 0.5};

  /**
   * The standard deviations by which a mean over the whole FID must differ from 0. A shorter
   * stretch shows less of a decay, and needs more in proportion.
   */
  private static final double CLEARNESS = 10;

  /** The parts' χ² about their mean, with 4 degrees of freedom, exceeds this once in a hundred. */
  private static final double STEADY_CHI_SQUARE = 13.3;

  /** The parts may differ by this share, through leakage, however little noise there is. */
  private static final double LEAKAGE = 0.003;

  /** The same after a window was divided out. */
  private static final double WINDOW_ERROR = 0.04;

  /** An offset below this share of the FID's mean power is a rounding error. */
  private static final double NEGLIGIBLE = 1e-10;

  /** A mean with its variance, and whether it is the same in all parts of its stretch. */
  private record Mean(Complex value, double variance, boolean steady, double stretch) {
    boolean isOffset() {
      return steady && value.abs() * stretch > CLEARNESS * Math.sqrt(variance);
    }
  }

  private final double drift;

  /** For a scan that was divided by an estimated window, whose error tilts an offset, or not. */
  ConstantOffset(boolean deapodised) {
    drift = deapodised ? WINDOW_ERROR : LEAKAGE;
  }

  /** The scan itself, unless the probes share an offset or most have their own. */
  Scan remove(Scan scan, List<Fid> probes) {
    if (scan.acquisition().axis().points() < FEWEST_POINTS) {
      return scan;
    }
    Optional<Mean> shared = find(Samples.mean(probes));
    if (shared.isPresent()
        && most(probes, fid -> agree(mean(lessLines(fid), shared.get().stretch), shared.get()))) {
      Complex offset = shared.get().value;
      return Frames.mapped(
          noted(scan, "A constant offset"), scan.acquisition(), fid -> less(fid, offset));
    }
    if (probes.size() > 1 && most(probes, fid -> find(fid).isPresent())) {
      return Frames.mapped(
          noted(scan, "A constant offset of its own"),
          scan.acquisition(),
          fid -> find(fid).map(own -> less(fid, own.value)).orElse(fid));
    }
    return scan;
  }

  /** Whether a test holds for most of a few probes from strong to weak. */
  private static boolean most(List<Fid> probes, Predicate<Fid> test) {
    int tried = Math.min(5, probes.size());
    int held = 0;
    for (int i = 0; i < tried; i++) {
      held += test.test(probes.get(i * probes.size() / tried)) ? 1 : 0;
    }
    return 2 * held > tried;
  }

  private static boolean agree(Mean own, Mean shared) {
    double tolerance = 2 * Math.sqrt(own.variance) + LEAKAGE * shared.value.abs();
    return own.value.subtract(shared.value).abs() < tolerance;
  }

  private static Scan noted(Scan scan, String what) {
    return scan.withNotes(
        scan.notes()
            .step(what + " was subtracted from each FID.")
            .warning(
                "The FIDs lie on a constant offset, which was removed. If it is a line at exactly"
                    + " 0 Hz that does not decay, fit with --as-exported."));
  }

  private Optional<Mean> find(Fid fid) {
    double power = fid.energy() / fid.points();
    Fid bare = lessLines(fid);
    for (double stretch : STRETCHES) {
      Mean mean = mean(bare, stretch);
      if (mean.isOffset() && Math.pow(mean.value.abs(), 2) > NEGLIGIBLE * power) {
        return hasSignal(less(fid, mean.value), mean) ? Optional.of(mean) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  /** A short FID less the lines that it resolves from an offset, by their frequency or decay. */
  private static Fid lessLines(Fid fid) {
    if (fid.points() >= LEAKING_POINTS || !Probes.usable(fid.energy())) {
      return fid;
    }
    double resolution = 1 / fid.axis().duration();
    List<Line> resolved =
        new StepwiseSelection(EstimatorSettings.DEFAULTS.withMaxLines(LEAKING_LINES))
            .estimate(fid).shapes().stream()
                .filter(line -> Math.abs(line.frequency()) + line.width() > resolution / 2)
                .toList();
    return fid.minus(Fid.of(fid.axis(), resolved));
  }

  /** A constant with nothing but noise beside it is the signal. */
  private static boolean hasSignal(Fid rest, Mean mean) {
    double[] flat = new double[rest.points()];
    Arrays.fill(flat, 1);
    double[] power = Periodogram.of(rest, 0, flat);
    double highest = Arrays.stream(power, 1, power.length).max().orElse(0);
    double noise = Periodogram.quantile(power, 0.5) / Math.log(2);
    return highest > noise * (Math.log(power.length) + 5)
        && highest > NEGLIGIBLE * Math.pow(mean.value.abs() * power.length, 2);
  }

  private Mean mean(Fid fid, double stretch) {
    int length = (int) (stretch * fid.points() / PARTS);
    double[] taper = new double[length];
    // Flat in the middle for precision, and smooth at the ends so that other lines do not leak in.
    Arrays.setAll(
        taper,
        n ->
            Math.pow(
                Math.sin(Math.PI * Math.min(0.5, 2 * Math.min(n + 0.5, length - n - 0.5) / length)),
                2));
    double area = Arrays.stream(taper).sum();
    Arrays.setAll(taper, n -> taper[n] / area);
    Complex[] means = new Complex[PARTS];
    double[] variances = new double[PARTS];
    Complex sum = Complex.ZERO;
    double precision = 0;
    for (int part = 0; part < PARTS; part++) {
      int from = fid.points() - (PARTS - part) * length;
      double re = 0;
      double im = 0;
      for (int n = 0; n < length; n++) {
        re += taper[n] * fid.real()[from + n];
        im += taper[n] * fid.imaginary()[from + n];
      }
      means[part] = new Complex(re, im);
      double[] power = Periodogram.of(less(fid.slice(from, from + length), means[part]), 0, taper);
      variances[part] =
          Periodogram.quantile(power, 0.5) / Math.log(2) + 1e-16 * (re * re + im * im) + 1e-200;
      sum = sum.add(means[part].divide(variances[part]));
      precision += 1 / variances[part];
    }
    Complex mean = sum.divide(precision);
    double chiSquare = 0;
    for (int part = 0; part < PARTS; part++) {
      double allowed = variances[part] + Math.pow(drift * mean.abs(), 2);
      chiSquare += 2 * Math.pow(means[part].subtract(mean).abs(), 2) / allowed;
    }
    // One precise part cannot show that the mean is steady, so the middle one sets the variance.
    return new Mean(
        mean, Periodogram.quantile(variances, 0.5) / PARTS, chiSquare < STEADY_CHI_SQUARE, stretch);
  }

  private static Fid less(Fid fid, Complex offset) {
    double[] real = new double[fid.points()];
    double[] imaginary = new double[fid.points()];
    Arrays.setAll(real, n -> fid.real()[n] - offset.getReal());
    Arrays.setAll(imaginary, n -> fid.imaginary()[n] - offset.getImaginary());
    return new Fid(fid.axis(), real, imaginary);
  }
}
