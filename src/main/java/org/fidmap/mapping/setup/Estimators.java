package org.fidmap.mapping.setup;

import org.fidmap.estimate.Estimator;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.paper.PaperEstimator;
import org.fidmap.option.FitOptions;
import org.fidmap.option.Settings;

/** The estimator that the method option names. */
public final class Estimators {
  private Estimators() {}

  public static boolean isPaper(Settings settings) {
    return settings.get(FitOptions.METHOD).equals("paper");
  }

  public static Estimator paper(EstimatorSettings settings) {
    return new PaperEstimator(settings);
  }
}
