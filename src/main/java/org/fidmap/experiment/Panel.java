package org.fidmap.experiment;

import java.util.List;

/** One plot of a figure. */
record Panel(String title, Axis x, Axis y, List<Series> series) {

  /** An axis from one tick to another. With a step of 0 it is logarithmic, with a tick a decade. */
  record Axis(String name, double low, double high, double step) {
    static Axis logarithmic(String name, double low, double high) {
      return new Axis(name, low, high, 0);
    }

    /** From 0 at the low end to 1 at the high end. */
    double fraction(double value) {
      return step > 0 ? (value - low) / (high - low) : Math.log(value / low) / Math.log(high / low);
    }

    int ticks() {
      return 1 + (int) Math.round(step > 0 ? (high - low) / step : Math.log10(high / low));
    }

    double tick(int number) {
      return step > 0 ? low + number * step : low * Math.pow(10, number);
    }
  }

  /** How a series is drawn. */
  enum Style {
    LINE,
    DASHES,
    RINGS,
    CROSSES
  }

  /** Points in the palette's colour of this number. */
  record Series(String name, int colour, Style style, List<Double> x, List<Double> y) {}
}
