package org.fidmap.experiment;

import java.util.Locale;
import org.fidmap.estimate.Estimator;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.paper.PaperEstimator;
import org.fidmap.estimate.select.StepwiseSelection;

/** The methods that are compared, both with their default settings. */
enum Method {
  PAPER,
  AUTO;

  Estimator estimator() {
    return this == PAPER
        ? new PaperEstimator(EstimatorSettings.DEFAULTS)
        : new StepwiseSelection(EstimatorSettings.DEFAULTS);
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
