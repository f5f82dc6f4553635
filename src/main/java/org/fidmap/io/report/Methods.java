package org.fidmap.io.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.fidmap.mapping.result.ScanFit;
import org.fidmap.option.FitOptions;
import org.fidmap.option.PriorOptions;
import org.fidmap.option.Settings;
import org.fidmap.signal.LineClass;
import org.fidmap.text.NumberText;

/** The paragraph for a paper's methods section, which says what this run did. */
final class Methods {
  static final String REFERENCE =
      "[1] F. Elvander, J. Swärd and A. Jakobsson, “Mismatched Estimation of Polynomially Damped"
          + " Signals”, arXiv:1906.11113.";

  private Methods() {}

  static String paragraph(ScanFit fit, String version) {
    Settings settings = fit.settings();
    Set<LineClass> classes = settings.get(FitOptions.CLASSES);
    boolean paper = settings.get(FitOptions.METHOD).equals("paper");
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "The "
            + fit.acquisition().nucleus()
            + " spectra were analysed with FIDMap "
            + version
            + ".");
    sentences.add(
        "Each free induction decay was modelled as a sum of lines r·exp(iφ + i2πft − βt − γt²"
            + (classes.contains(LineClass.CUBIC) ? " − δt³" : "")
            + ") in white noise, whose level was estimated from the data.");
    sentences.add(search(settings, paper));
    sentences.add(shapes(settings, classes, paper));
    sentences.add(
        "The parameters of each voxel were refined jointly by nonlinear least squares on that"
            + " voxel's own samples. Uncertainties are the square roots of the Cramér-Rao bounds"
            + " at the estimate.");
    return String.join(" ", sentences);
  }

  private static String search(Settings settings, boolean paper) {
    String rate =
        " at a false-alarm rate of "
            + NumberText.significant(settings.get(FitOptions.FALSE_ALARM), 6)
            + " a voxel.";
    if (settings.find(PriorOptions.PRIOR).isPresent()) {
      return "Lines, bounds and ties were taken from a table of prior knowledge"
          + (settings.get(PriorOptions.NO_EXTRA_LINES)
              ? "."
              : ", and the residual was searched for further lines" + rate);
    }
    return paper
        ? "Lines were found, without prior knowledge, by the sparse estimators SURE-IR and D-SURE"
            + " in the five steps of Elvander et al. [1]."
        : "Lines were found, without prior knowledge, by searching the residual" + rate;
  }

  private static String shapes(Settings settings, Set<LineClass> classes, boolean paper) {
    List<String> names = new ArrayList<>();
    for (LineClass lineClass : classes) {
      names.add(
          switch (lineClass) {
            case SINUSOID -> "undamped";
            case LORENTZIAN -> "Lorentzian";
            case VOIGT -> "Voigt";
            case CUBIC -> "cubic";
          });
    }
    String last = names.remove(names.size() - 1);
    if (names.isEmpty()) {
      return "All lines were taken to be " + last + ", in the signal model of Elvander et al. [1].";
    }
    return "Each line"
        + (settings.find(PriorOptions.PRIOR).isPresent() ? " whose shape the table left open" : "")
        + (" was classed as " + String.join(", ", names) + " or " + last)
        + ": following Elvander et al. [1], it got a further decay term only where "
        + (paper ? "an F-test on the spectrum of" : "a score test on")
        + " the simpler fit's residual asked for it, at a level of "
        + NumberText.significant(settings.get(FitOptions.TEST_LEVEL), 6)
        + ".";
  }
}
