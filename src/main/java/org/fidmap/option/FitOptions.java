package org.fidmap.option;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.fidmap.signal.InputException;
import org.fidmap.signal.LineClass;

/** How lines are found, classed, followed across voxels and named. */
public final class FitOptions {
  public static final Option<String> METHOD =
      Option.choice(
          "method",
          "Method",
          "The estimator: FIDMap's own, or the five steps of Elvander, Sward and Jakobsson.",
          "auto",
          "paper");
  public static final Option<Set<LineClass>> CLASSES =
      new Option<>(
          "classes",
          "Line classes",
          "The classes that a line may get, with commas between them.",
          Option.Kind.TEXT,
          "sinusoid,lorentzian,voigt",
          "any of sinusoid, lorentzian, voigt, cubic",
          List.of(),
          FitOptions::classes);
  public static final Option<Double> FALSE_ALARM =
      Option.number(
          "false-alarm",
          "False-alarm rate",
          "Probability that the search reports a line in a voxel of pure noise.",
          "0.005",
          1e-12,
          0.5);
  public static final Option<Double> TEST_LEVEL =
      Option.number(
          "test-level",
          "Test level",
          "Probability that a test gives a line a decay term which it does not have.",
          "0.005",
          1e-12,
          0.5);
  public static final Option<Double> MIN_PPM =
      Option.number(
          "min-ppm", "Lowest shift (ppm)", "Report no line below this shift.", "", -10000, 10000);
  public static final Option<Double> MAX_PPM =
      Option.number(
          "max-ppm", "Highest shift (ppm)", "Report no line above this shift.", "", -10000, 10000);
  public static final Option<Integer> MAX_LINES =
      Option.integer(
          "max-lines",
          "Most lines a voxel",
          "The search stops at this many lines in a voxel.",
          "40",
          1,
          200);
  public static final Option<String> WATER =
      Option.choice(
          "water",
          "Residual water",
          "Remove the water signal, or keep it and fit it as lines. auto removes it from 1H scans that are not water references.",
          "auto",
          "remove",
          "keep");
  public static final Option<Double> BASELINE_TIME =
      Option.number(
          "baseline-time",
          "Baseline time (s)",
          "The first seconds of each FID that are left to the baseline. Without it, the scan decides.",
          "",
          0,
          1);
  public static final Option<Boolean> INDEPENDENT =
      Option.flag(
          "independent",
          "Independent voxels",
          "Decide each voxel from its own samples, without pooling.");
  public static final Option<String> MASK =
      Option.text(
          "mask",
          "Mask",
          "A NIfTI image on the scan's grid. Voxels where it is 0 are not fitted.",
          Option.Kind.FILE);
  public static final Option<String> NAMES =
      Option.text(
          "names",
          "Table of names",
          "A CSV table of line names and shifts that replaces the built-in one.",
          Option.Kind.FILE);

  public static final Option<Boolean> RECORD_PATHS =
      Option.flag(
          "record-paths",
          "Record folder names",
          "Record the whole paths of the scan and the other files in settings.json. Without it, folder names are left out, since they often name patients.");

  public static final List<Option<?>> ALL =
      List.of(
          METHOD,
          CLASSES,
          FALSE_ALARM,
          TEST_LEVEL,
          MIN_PPM,
          MAX_PPM,
          MAX_LINES,
          WATER,
          BASELINE_TIME,
          INDEPENDENT,
          MASK,
          NAMES,
          RECORD_PATHS);

  private FitOptions() {}

  private static Set<LineClass> classes(String text) {
    Set<LineClass> classes = EnumSet.noneOf(LineClass.class);
    for (String word : text.split("[,; ]+", -1)) {
      if (!word.isEmpty()) {
        classes.add(LineClass.ofLabel(word));
      }
    }
    if (classes.isEmpty()) {
      throw new InputException("name at least one class");
    }
    return Collections.unmodifiableSet(classes);
  }
}
