package org.fidmap.mapping.derived;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.fidmap.estimate.Fft;
import org.fidmap.mapping.derived.LinearFit.Solution;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Fid;
import org.fidmap.signal.TimeAxis;

/**
 * Measures unsuppressed water at t = 0. Water has no simple line shape: CSF, an uneven field and
 * eddy currents all bend it. But the start of any FID is smooth once its frequency is taken out, so
 * a polynomial through the early samples leads back to t = 0. Fat beats against the water and is
 * fitted beside it. Threads may share an instance.
 */
final class WaterAmplitude {
  /** A receiver's filter halves the first sample and rings in the next few. */
  private static final int DISTORTED = 4;

  /** The window ends where this share of the signal is left, within these times in seconds. */
  private static final double FAINTEST = 0.4;

  private static final double SHORTEST = 0.012;
  private static final double LONGEST = 0.05;
  private static final int FEWEST_SAMPLES = 16;

  /** Lines widen with the field, so above this many MHz the shortest window shrinks with it. */
  private static final double USUAL_MHZ = 130;

  /** With a smaller relative sd, no shorter window is tried. */
  private static final double GOOD_ENOUGH = 5e-4;

  /** The quartic term removes a bias of up to 1%, and is worth its noise up to this relative sd. */
  private static final double QUARTIC_NOISE = 0.005;

  /** Beyond that the cubic is taken, if it lies within this many of the quartic's sd. */
  private static final double AGREEMENT = 3;

  /** From this SNR of one sample on, noise raises the magnitude by under 0.1%. */
  private static final double MAGNITUDE_SNR = 25;

  /** In sd. */
  private static final double CLEAR = 5;

  /** The water of 1H and 2H is looked for within this many ppm of its shift. */
  private static final double REACH_PPM = 1.5;

  /**
   * How far fat's lines lie below water, in ppm. The second, a repeat, lets the main line bend. The
   * last is its mirror image, which an eddy-current correction leaves where it follows the beat.
   */
  private static final double[] FAT_PPM = {3.38, 3.38, 3.78, 2.58, -3.38};

  private static final double FAT_BETA = 40;

  /** Fat is taken to be there if fitting it leaves less than this share of the residual power. */
  private static final double FAT_GAIN = 0.5;

  /** A line that turns fewer times in the window cannot be told from the polynomial. */
  private static final double FEWEST_TURNS = 1.5;

  /** A measurement, and whether fat was fitted beside the water. */
  record Amplitude(double value, double variance, boolean besideFat) {}

  private record Window(int samples, int terms) {}

  private record Fits(LinearFit magnitude, LinearFit complex, LinearFit withFat) {}

  private final Acquisition acquisition;
  private final int first;
  private final Map<Window, Fits> fits = new ConcurrentHashMap<>();

  WaterAmplitude(Acquisition acquisition) {
    this.acquisition = acquisition;
    TimeAxis axis = acquisition.axis();
    int beforeEcho = (int) Math.ceil(-axis.start() / axis.dwell());
    first = Math.max(beforeEcho, Math.min(DISTORTED, axis.points() / 16));
  }

  /** Absent where the FID holds no clear water. */
  Optional<Amplitude> of(Fid fid) {
    if (fid.points() - first < FEWEST_SAMPLES) {
      return Optional.empty();
    }
    double[] values = demodulated(fid, windowLength(fid));
    Amplitude found = extrapolated(values, 5);
    // A shorter window is noisier, so where it is more certain the whole one had too much shape.
    // Fat needs the whole one.
    for (int length = values.length / 3;
        length >= FEWEST_SAMPLES
            && !found.besideFat()
            && found.variance() > Math.pow(GOOD_ENOUGH * found.value(), 2);
        length = 2 * length / 3) {
      double[] fewer = demodulated(fid, length);
      Amplitude shorter = extrapolated(fewer, 5);
      if (shorter.variance() < found.variance()) {
        values = fewer;
        found = shorter;
      }
    }
    if (!(found.variance() < Math.pow(QUARTIC_NOISE * found.value(), 2))) {
      Amplitude cubic = extrapolated(values, 4);
      boolean agrees =
          Math.abs(cubic.value() - found.value()) < AGREEMENT * Math.sqrt(found.variance());
      found = agrees ? cubic : found;
    }
    return found.value() > CLEAR * Math.sqrt(found.variance())
        ? Optional.of(found)
        : Optional.empty();
  }

  /** One of few lengths, so that voxels share their fits. */
  private int windowLength(Fid fid) {
    double dwell = fid.axis().dwell();
    int available = fid.points() - first;
    double shortest = SHORTEST * Math.min(1, USUAL_MHZ / acquisition.mhz());
    int length = Math.min(available, Math.max(FEWEST_SAMPLES, (int) (shortest / dwell)));
    double floor = FAINTEST * FAINTEST * power(fid, 0, length / 4);
    for (int quarter = 1; quarter < 4; quarter++) {
      if (power(fid, quarter * length / 4, (quarter + 1) * length / 4) < floor) {
        return length;
      }
    }
    for (int next = length + length / 4;
        next <= available && next * dwell < LONGEST;
        next += next / 4) {
      if (power(fid, length, next) < floor) {
        break;
      }
      length = next;
    }
    return length;
  }

  private double power(Fid fid, int from, int to) {
    return fid.slice(first + from, first + to).energy() / (to - from);
  }

  /** The window's real parts, then its imaginary parts, with the water at zero frequency. */
  private double[] demodulated(Fid fid, int length) {
    double[] re = Arrays.copyOfRange(fid.real(), first, first + length);
    double[] im = Arrays.copyOfRange(fid.imaginary(), first, first + length);
    double turn = 2 * Math.PI * waterHz(re, im) * fid.axis().dwell();
    double[] values = new double[2 * length];
    for (int n = 0; n < length; n++) {
      double cos = Math.cos(turn * n);
      double sin = Math.sin(turn * n);
      values[n] = re[n] * cos + im[n] * sin;
      values[length + n] = im[n] * cos - re[n] * sin;
    }
    return values;
  }

  private double waterHz(double[] real, double[] imaginary) {
    int size = Fft.paddedSize(4 * real.length);
    double[] re = Arrays.copyOf(real, size);
    double[] im = Arrays.copyOf(imaginary, size);
    Fft.forward(re, im);
    TimeAxis axis = acquisition.axis();
    double shift = Acquisition.defaultCentre(acquisition.nucleus());
    double best = 0;
    double tallest = 0;
    for (int k = 0; k < size; k++) {
      double hz = k * axis.bandwidth() / size;
      double power = re[k] * re[k] + im[k] * im[k];
      double away = Math.abs(axis.wrap(hz - acquisition.hz(shift))) / acquisition.mhz();
      if (power > tallest && (shift == 0 || away < REACH_PPM)) {
        best = hz;
        tallest = power;
      }
    }
    return best;
  }

  private Amplitude extrapolated(double[] values, int terms) {
    int length = values.length / 2;
    Fits prepared = fits.computeIfAbsent(new Window(length, terms), this::prepare);
    LinearFit fit = prepared.complex();
    Solution solution = fit.solve(values);
    Solution fat = prepared.withFat().solve(values);
    boolean hasFat = fat.variance() < FAT_GAIN * solution.variance();
    if (hasFat) {
      fit = prepared.withFat();
      solution = fat;
    }
    // The magnitude is blind to eddy currents, but noise biases it.
    double[] water = fit.less(values, solution.coefficients(), 2 * terms);
    double[] sizes = new double[length];
    for (int n = 0; n < length; n++) {
      sizes[n] = Math.sqrt(water[n] * water[n] + water[length + n] * water[length + n]);
    }
    Solution magnitude = prepared.magnitude().solve(sizes);
    double size = magnitude.coefficients()[0];
    if (size > MAGNITUDE_SNR * Math.sqrt(magnitude.variance())
        && magnitude.variance() < 2 * solution.variance()) {
      return new Amplitude(size, magnitude.variance() * fit.leverage(), hasFat);
    }
    return new Amplitude(
        Math.hypot(solution.coefficients()[0], solution.coefficients()[1]),
        solution.variance() * fit.leverage(),
        hasFat);
  }

  private Fits prepare(Window window) {
    List<double[]> magnitude = new ArrayList<>();
    List<double[]> complex = new ArrayList<>();
    for (int power = 0; power < window.terms(); power++) {
      addColumns(complex, window.samples(), power, 0, 0);
      magnitude.add(Arrays.copyOf(complex.get(2 * power), window.samples()));
    }
    List<double[]> withFat = new ArrayList<>(complex);
    TimeAxis axis = acquisition.axis();
    for (int i = 0; i < FAT_PPM.length && acquisition.nucleus().equals("1H"); i++) {
      double hz = axis.wrap(FAT_PPM[i] * acquisition.mhz());
      if (Math.abs(hz) * window.samples() * axis.dwell() > FEWEST_TURNS) {
        addColumns(withFat, window.samples(), i == 1 ? 1 : 0, hz, FAT_BETA);
      }
    }
    return new Fits(new LinearFit(magnitude), new LinearFit(complex), new LinearFit(withFat));
  }

  /** A power of time times a damped line, with a real and with an imaginary coefficient. */
  private void addColumns(List<double[]> columns, int length, int power, double hz, double beta) {
    TimeAxis axis = acquisition.axis();
    double[] real = new double[2 * length];
    double[] imaginary = new double[2 * length];
    for (int n = 0; n < length; n++) {
      double t = axis.time(first + n);
      double size = Math.pow(t / axis.time(first + length), power) * Math.exp(-beta * t);
      real[n] = size * Math.cos(2 * Math.PI * hz * t);
      real[length + n] = size * Math.sin(2 * Math.PI * hz * t);
      imaginary[n] = -real[length + n];
      imaginary[length + n] = real[n];
    }
    columns.add(real);
    columns.add(imaginary);
  }
}
