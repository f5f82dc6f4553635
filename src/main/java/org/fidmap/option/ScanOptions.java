package org.fidmap.option;

import java.util.List;

/** Facts that a file lacks or has wrong. */
public final class ScanOptions {
  public static final Option<Double> DWELL =
      Option.number("dwell", "Dwell time (s)", "Time between samples, in seconds.", "", 1e-9, 10);
  public static final Option<Double> MHZ =
      Option.number(
          "mhz", "Spectrometer frequency (MHz)", "Spectrometer frequency, in MHz.", "", 1e-3, 5000);
  public static final Option<String> NUCLEUS =
      Option.text(
          "nucleus", "Nucleus", "The nucleus, such as 1H, 31P, 2H or 13C.", Option.Kind.TEXT);
  public static final Option<Double> CENTRE_PPM =
      Option.number(
          "centre-ppm",
          "Centre (ppm)",
          "Chemical shift at zero frequency. Without it: the file's, else 4.65 for 1H and 2H and 0 for other nuclei.",
          "",
          -10000,
          10000);
  public static final Option<Double> DEAD_TIME =
      Option.number(
          "dead-time",
          "Dead time (s)",
          "Time from excitation to the first sample, in seconds. Without it: the file's, else 0.",
          "",
          0,
          1);
  public static final Option<Boolean> CONJUGATE =
      Option.flag(
          "conjugate",
          "Conjugate",
          "Conjugate the samples, which mirrors the spectrum about its centre.");

  public static final List<Option<?>> ALL =
      List.of(DWELL, MHZ, NUCLEUS, CENTRE_PPM, DEAD_TIME, CONJUGATE);

  private ScanOptions() {}
}
