package org.fidmap.estimate;

import java.util.Locale;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;

/**
 * One test on the way to a line and its class.
 *
 * @param term the decay term that was asked about; 0 where the question is whether the line is
 *     there
 * @param line the line as it stood at that step
 * @param statistic NaN for {@link Step#FIXED}, like the threshold
 */
public record Decision(Step step, int term, Line line, double statistic, double threshold) {

  /** Where a decision was made. */
  public enum Step {
    SEARCH("search", "search of the residual"),
    EXPECTED("expected", "test where the line is expected"),
    SCORE_TEST("score-test", "score test on the simpler fit's residual"),
    FINAL_TEST("final-test", "test on the joint fit"),
    POOLED("pooled", "evidence pooled over nearby voxels"),
    REGION("region", "log odds, given the classes of the voxels around"),
    FIXED("fixed", "fixed by the settings or the prior"),
    SURE_IR("sure-ir", "sparse fit of sinusoids, SURE-IR"),
    D_SURE("d-sure", "sparse fit of Lorentzian lines, D-SURE"),
    SINUSOID_FIT("sinusoid-fit", "spectrum test after the sinusoid fit"),
    LORENTZIAN_FIT("lorentzian-fit", "spectrum test after the Lorentzian fit"),
    VOIGT_FIT("voigt-fit", "spectrum test after the Voigt fit"),
    RECHECK("recheck", "spectrum test repeated at the end");

    private final String label;
    private final String words;

    Step(String label, String words) {
      this.label = label;
      this.words = words;
    }

    /** The word in result files. */
    public String label() {
      return label;
    }
  }

  /** A class that no test decided. */
  public static Decision fixed(Line line) {
    return new Decision(Step.FIXED, line.order(), line, Double.NaN, Double.NaN);
  }

  /** Whether the test asked for the line or the term. */
  public boolean passed() {
    return statistic > threshold;
  }

  /** The decision in a user's words. */
  public String explain() {
    if (step == Step.FIXED) {
      return line.lineClass().label() + ": " + step.words;
    }
    String subject = term == 0 ? "line" : LineClass.ofOrder(term).label() + " term";
    return String.format(
        Locale.ROOT,
        "%s %s: %.3g %s %.3g (%s)",
        subject,
        passed() ? "needed" : "not needed",
        statistic,
        passed() ? ">" : "≤",
        threshold,
        step.words);
  }
}
