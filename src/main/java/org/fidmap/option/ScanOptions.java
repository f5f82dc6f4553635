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
          "Time from the excitation, or from the top of the echo, to the first sample, in seconds. It is negative if sampling starts before the top of the echo. Without it: the file's, else 0.",
          "",
          -1,
          1);
  public static final Option<Double> ECHO_TIME =
      Option.number(
          "echo-time",
          "Echo time (s)",
          "Echo time, in seconds. Without it: the file's. A water reference takes it only if its own file has none.",
          "",
          0,
          2);
  public static final Option<Double> REPETITION_TIME =
      Option.number(
          "repetition-time",
          "Repetition time (s)",
          "Repetition time, in seconds. Without it: the file's. A water reference takes it only if its own file has none.",
          "",
          1e-3,
          1000);
  public static final Option<String> SEQUENCE =
      Option.optionalChoice(
          "sequence",
          "Sequence",
          "The localisation sequence, where fid is pulse-acquire. Without it: the file's. A water reference takes it only if its own file names none.",
          "press",
          "steam",
          "slaser",
          "fid");
  public static final Option<Boolean> CONJUGATE =
      Option.flag(
          "conjugate",
          "Conjugate",
          "Conjugate the samples, which mirrors the spectrum about its centre.");

  public static final List<Option<?>> ALL =
      List.of(
          DWELL,
          MHZ,
          NUCLEUS,
          CENTRE_PPM,
          DEAD_TIME,
          ECHO_TIME,
          REPETITION_TIME,
          SEQUENCE,
          CONJUGATE);

  private ScanOptions() {}
}
