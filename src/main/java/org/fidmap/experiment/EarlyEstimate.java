package org.fidmap.experiment;

import java.util.List;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.fidmap.estimate.Decision.Step;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;

/** A parameter as one of the paper's steps estimates it, under too simple a model. */
enum EarlyEstimate {
  SPARSE_FREQUENCY("step 1 frequency", Step.SURE_IR, Line.FREQUENCY),
  REFITTED_FREQUENCY("step 2 frequency", Step.SINUSOID_FIT, Line.FREQUENCY),
  DECAY("step 3 decay", Step.D_SURE, Line.FREQUENCY + 1);

  private final String label;
  private final Step step;
  private final int parameter;

  EarlyEstimate(String label, Step step, int parameter) {
    this.label = label;
    this.step = step;
    this.parameter = parameter;
  }

  /** The errors for one line in all trials of these levels. */
  DescriptiveStatistics errors(List<Level> levels, LineClass line) {
    DescriptiveStatistics errors = new DescriptiveStatistics();
    for (Level level : levels) {
      for (Trial trial : level.of(Method.PAPER)) {
        trial.error(line, this).ifPresent(errors::addValue);
      }
    }
    return errors;
  }

  String label() {
    return label;
  }

  Step step() {
    return step;
  }

  int parameter() {
    return parameter;
  }
}
