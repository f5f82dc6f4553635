package org.fidmap.io.report;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.fidmap.mapping.ScanFit;
import org.fidmap.option.FitOptions;
import org.fidmap.option.PriorOptions;
import org.fidmap.option.Settings;
import org.fidmap.signal.LineClass;
import org.fidmap.text.NumberText;

/**
 * The paragraph for a paper's methods section. The steps are those that the run recorded as it took
 * them; only what holds for every model is added from the settings.
 */
final class Methods {
  static final String REFERENCE =
      "[1] F. Elvander, J. Swärd and A. Jakobsson, “Mismatched Estimation of Polynomially Damped"
          + " Signals”, arXiv:1906.11113.";

  private Methods() {}

  static String paragraph(ScanFit fit, String version) {
    Settings settings = fit.settings();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "The "
            + fit.acquisition().nucleus()
            + " spectra were analysed with FIDMap "
            + version
            + ".");
    sentences.addAll(fit.notes().steps());
    sentences.add(shapes(fit));
    if (settings.get(FitOptions.METHOD).equals("paper")) {
      sentences.add(
          "Free lines were found by the sparse estimators SURE-IR and D-SURE in the five steps of"
              + " [1], with an F-test on the residual's spectrum; as an addition to those steps,"
              + " each line and its class were tested again once every line had its own shape.");
    } else if (!settings.get(PriorOptions.NO_EXTRA_LINES)) {
      sentences.add(
          "The residual was searched for lines at a false-alarm rate of "
              + NumberText.significant(settings.get(FitOptions.FALSE_ALARM), 6)
              + (says(fit, "false-alarm rate shared") ? " for the whole scan." : " per voxel."));
    }
    if (!says(fit, "Uncertainties are ")) {
      sentences.add(
          "Uncertainties are Cramér-Rao lower bounds (CRLB) at the estimate, given as standard"
              + " deviations, with any prior or widening that is named above.");
    }
    return String.join(" ", sentences);
  }

  private static boolean says(ScanFit fit, String words) {
    return fit.notes().steps().stream().anyMatch(step -> step.contains(words));
  }

  private static String shapes(ScanFit fit) {
    Settings settings = fit.settings();
    Set<LineClass> classes = EnumSet.copyOf(settings.get(FitOptions.CLASSES));
    // In tissue T2 is finite, so molecules always decay.
    if (fit.molecules().isPresent() && classes.size() > 1) {
      classes.remove(LineClass.SINUSOID);
    }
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
    String decay =
        "Signals decayed as exp(−βt − γt²"
            + (classes.contains(LineClass.CUBIC) ? " − δt³" : "")
            + "), following Elvander et al. [1]. A shape that the model left open was ";
    String last = names.remove(names.size() - 1);
    return names.isEmpty()
        ? decay + "taken to be " + last + "."
        : (decay + "classed as " + String.join(", ", names) + " or " + last)
            + ", and got a further decay term only where a test asked for it at a level of "
            + (NumberText.significant(settings.get(FitOptions.TEST_LEVEL), 6) + ".");
  }
}
