package org.fidmap.preprocess;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.fidmap.text.Numbers;

/**
 * The windows that consoles and toolboxes apply, as functions of u, which runs from 0 to 1 over the
 * FID. The noise cannot tell a window's height: those made of exponentials are 1 at the first
 * sample, and those made of cosines are 1 at their top, as they are where they are applied. None
 * levels off, but for Hamming's foot: noise that does is steady noise under an unsteady signal.
 */
@SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
enum WindowShape {
  NONE("flat"),
  EXPONENTIAL("exponential", 1),
  GAUSSIAN("Gaussian", 1),
  LORENTZ_GAUSS("Lorentz-Gauss", 1, 1),
  COSINE("cosine"),
  HANN("Hann"),
  HAMMING("Hamming"),
  /** The next three end after the FID does, as they were applied after zero filling. */
  LONG_COSINE("cosine", 0.5),
  LONG_HANN("Hann", 0.5),
  LONG_HAMMING("Hamming", 0.5),
  /** The next three have their top at the parameter, and end with the FID. */
  SINE_BELL("shifted sine-bell", 0.3),
  SQUARED_SINE_BELL("shifted Hann", 0.3),
  SHIFTED_HAMMING("shifted Hamming", 0.3),
  /** The next two are flat up to the parameter. */
  TUKEY("Tukey", 0.6),
  TRAPEZOID("trapezoid", 0.6),
  FERMI("Fermi", 0.7, 12),
  /**
   * An exponential times one of another power of u, which stands for other windows and products.
   */
  SMOOTH("smooth", 1, 1, 3);

  private final String title;
  private final List<Double> start;

  WindowShape(String title, double... start) {
    this.title = title;
    this.start = Arrays.stream(start).boxed().toList();
  }

  /** Typical parameters, from which a search may start. */
  double[] start() {
    return start.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Whether a header's name for a window may mean this one. */
  boolean isCalled(String name) {
    String own = title.toLowerCase(Locale.ROOT);
    return name.length() >= 3 && own.contains(name.substring(0, 3));
  }

  /** Whether it is one of the windows that every toolbox offers. */
  boolean isCommon() {
    return compareTo(HAMMING) <= 0;
  }

  /** Whether the window falls to zero, near which a small error in its shape is a large factor. */
  boolean hasZeros() {
    return switch (this) {
      case COSINE, HANN, LONG_COSINE, LONG_HANN, SINE_BELL, SQUARED_SINE_BELL, TUKEY, TRAPEZOID ->
          true;
      default -> false;
    };
  }

  double weight(double[] p, double u) {
    return switch (this) {
      case NONE -> 1;
      case EXPONENTIAL -> Math.exp(-p[0] * u);
      case GAUSSIAN -> Math.exp(-Math.abs(p[0]) * u * u);
      case LORENTZ_GAUSS -> Math.exp(-u * (p[0] + Math.abs(p[1]) * u));
      case COSINE -> cosine(u);
      case HANN -> hann(u);
      case HAMMING -> hamming(u);
      case LONG_COSINE -> cosine(p[0] * u);
      case LONG_HANN -> hann(p[0] * u);
      case LONG_HAMMING -> hamming(Math.min(1, Math.abs(p[0])) * u);
      case SINE_BELL -> cosine(beyond(p[0], u));
      case SQUARED_SINE_BELL -> hann(beyond(p[0], u));
      case SHIFTED_HAMMING -> hamming(beyond(Math.max(0, p[0]), u));
      case TUKEY -> hann(Math.max(0, beyond(p[0], u)));
      case TRAPEZOID -> Math.max(0, 1 - Math.max(0, beyond(p[0], u)));
      case FERMI -> (1 + Math.exp(-p[0] * p[1])) / (1 + Math.exp((u - p[0]) * p[1]));
      case SMOOTH ->
          Math.exp(-p[0] * u - Math.abs(p[1]) * Math.pow(Math.abs(u), Math.max(2, p[2])));
    };
  }

  /** Its name and widths, where u = 1 stands for this many seconds. */
  String describe(double[] p, double seconds) {
    return switch (this) {
      case EXPONENTIAL -> "an exponential window of " + lorentzianHz(p[0], seconds);
      case GAUSSIAN -> "a Gaussian window of " + gaussianHz(p[0], seconds);
      case LORENTZ_GAUSS ->
          "a window of "
              + lorentzianHz(p[0], seconds)
              + " (exponential) and "
              + gaussianHz(p[1], seconds)
              + " (Gaussian)";
      default -> "a " + title + " window";
    };
  }

  private static String lorentzianHz(double decay, double seconds) {
    return Numbers.plain(decay / (Math.PI * seconds), 2) + " Hz";
  }

  private static String gaussianHz(double decay, double seconds) {
    double hz = 2 * Math.sqrt(Math.log(2) * Math.abs(decay)) / (Math.PI * seconds);
    return Numbers.plain(hz, 2) + " Hz";
  }

  /** How far u lies from a top towards the FID's end, which is at 1. */
  private static double beyond(double top, double u) {
    return (u - top) / (1 - top);
  }

  private static double cosine(double u) {
    return Math.abs(u) < 1 ? Math.cos(Math.PI / 2 * u) : 0;
  }

  private static double hann(double u) {
    double cosine = cosine(u);
    return cosine * cosine;
  }

  private static double hamming(double u) {
    return 0.08 + 0.92 * hann(u);
  }
}
