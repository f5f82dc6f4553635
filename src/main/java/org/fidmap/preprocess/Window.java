package org.fidmap.preprocess;

import java.util.Arrays;

/** An apodisation window: a shape with its parameters. */
final class Window {
  private final WindowShape shape;
  private final double[] parameters;
  private final int span;

  /** The shape's argument runs from 0 to 1 over {@code span} samples. */
  Window(WindowShape shape, double[] parameters, int span) {
    this.shape = shape;
    this.parameters = parameters.clone();
    this.span = span;
  }

  WindowShape shape() {
    return shape;
  }

  /** The factor on a sample. */
  double weight(double sample) {
    return shape.weight(parameters, sample / span);
  }

  double[] weights(int points) {
    double[] weights = new double[points];
    Arrays.setAll(weights, this::weight);
    return weights;
  }

  /** Its name and widths, for a message. */
  String describe(double dwell) {
    return shape.describe(parameters, span * dwell);
  }
}
