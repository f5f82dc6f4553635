package org.fidmap.mapping.derived;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fidmap.estimate.Covariance;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.FittedLine;
import org.fidmap.mapping.Derived;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.option.PriorOptions;
import org.fidmap.option.Settings;
import org.fidmap.signal.Line;

/** The pH that the shift δ from PCr to Pi gives: pK + log₁₀((δ − acid)/(base − δ)), in ppm. */
record Acidity(double pk, double acid, double base, double mhz) {
  static final String PH = "ph";

  /** The names of intracellular Pi: ours, and that of pyAMARES's tables. */
  private static final List<String> PHOSPHATE = List.of("Pi", "Pin");

  /** A line of fewer sd than this may be a peak of the noise, whose shift means nothing. */
  private static final double CLEAR = 3;

  /** Absent for other nuclei than 31P. */
  static Optional<Acidity> of(FitSetup setup) {
    Settings settings = setup.settings();
    if (!setup.acquisition().nucleus().equals("31P")) {
      return Optional.empty();
    }
    return Optional.of(
        new Acidity(
            settings.get(PriorOptions.PH_PK),
            settings.get(PriorOptions.PH_ACID_PPM),
            settings.get(PriorOptions.PH_BASE_PPM),
            setup.acquisition().mhz()));
  }

  /** Absent unless both lines are clear, and their distance is one that phosphate can have. */
  Optional<Derived> of(Estimate estimate, Map<String, List<Integer>> totals) {
    int pcr = clearLine("PCr", estimate, totals);
    int pi = -1;
    for (String name : PHOSPHATE) {
      int line = clearLine(name, estimate, totals);
      // A table's lines come before the extra ones, which must not replace them.
      pi = line >= 0 && (pi < 0 || line < pi) ? line : pi;
    }
    if (pcr < 0 || pi < 0) {
      return Optional.empty();
    }
    double shift =
        (estimate.lines().get(pcr).line().frequency() - estimate.lines().get(pi).line().frequency())
            / mhz;
    if (shift <= acid || shift >= base) {
      return Optional.empty();
    }
    Covariance covariance = estimate.covariance();
    double variance =
        covariance.get(pi, Line.FREQUENCY, pi, Line.FREQUENCY)
            + covariance.get(pcr, Line.FREQUENCY, pcr, Line.FREQUENCY)
            - 2 * covariance.get(pi, Line.FREQUENCY, pcr, Line.FREQUENCY);
    double slope = (1 / (shift - acid) + 1 / (base - shift)) / Math.log(10);
    double ph = pk + Math.log10((shift - acid) / (base - shift));
    return Optional.of(new Derived(PH, "pH", ph, slope * Math.sqrt(Math.max(0, variance)) / mhz));
  }

  String assumptions() {
    return "pH = "
        + pk
        + " + log10((d - "
        + acid
        + ")/("
        + base
        + " - d)), where d is the shift from PCr to Pi in ppm.";
  }

  /** The first line of this name, if its amplitude is clear; else −1. */
  private static int clearLine(String name, Estimate estimate, Map<String, List<Integer>> totals) {
    List<Integer> lines = Quantities.spelled(name, totals).map(totals::get).orElse(List.of());
    if (lines.isEmpty()) {
      return -1;
    }
    FittedLine first = estimate.lines().get(lines.get(0));
    return first.line().amplitude() > CLEAR * first.sd().amplitude() ? lines.get(0) : -1;
  }
}
