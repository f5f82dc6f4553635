package org.fidmap.mapping;

import org.fidmap.estimate.Estimator;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.paper.PaperEstimator;
import org.fidmap.option.FitOptions;
import org.fidmap.option.Settings;

/** The estimator that the method option names. */
final class Estimators {
  private Estimators() {}

  static boolean isPaper(Settings settings) {
    return settings.get(FitOptions.METHOD).equals("paper");
  }

  static Estimator paper(EstimatorSettings settings) {
    return new PaperEstimator(settings);
  }
}
