package org.fidmap.io.chart;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.text.NumberText;

/** One axis of a chart, with {@code low < high}. */
public record Axis(String title, double low, double high, Kind kind, boolean drawn) {
  /** How values are spaced and labelled. */
  public enum Kind {
    LINEAR,
    /** From high to low, as a chemical shift is drawn. */
    FALLING,
    /** Linear, with ticks at whole numbers only. */
    WHOLE,
    LOGARITHMIC
  }

  public Axis(String title, double low, double high, Kind kind) {
    this(title, low, high, kind, true);
  }

  /** The same scale without a line, ticks or title. */
  public Axis undrawn() {
    return new Axis(title, low, high, kind, false);
  }

  public static Axis linear(String title, double low, double high) {
    return new Axis(title, low, high, Kind.LINEAR);
  }

  /** Where a value lies: 0 at the left or bottom, 1 at the right or top. */
  public double fraction(double value) {
    return switch (kind) {
      case LOGARITHMIC -> Math.log(value / low) / Math.log(high / low);
      case FALLING -> (high - value) / (high - low);
      case LINEAR, WHOLE -> (value - low) / (high - low);
    };
  }

  /** The inverse of {@link #fraction}. */
  public double value(double fraction) {
    return switch (kind) {
      case LOGARITHMIC -> low * Math.pow(high / low, fraction);
      case FALLING -> high - fraction * (high - low);
      case LINEAR, WHOLE -> low + fraction * (high - low);
    };
  }

  /** Round values on the axis, at most {@code most + 1} of them. */
  public List<Double> ticks(int most) {
    List<Double> ticks = new ArrayList<>();
    boolean logarithmic = kind == Kind.LOGARITHMIC;
    double from = logarithmic ? Math.log10(low) : low;
    double to = logarithmic ? Math.log10(high) : high;
    double least = (to - from) / Math.max(1, most);
    if (!(least > 0 && Double.isFinite(least))) {
      return ticks;
    }
    double step = roundStep(logarithmic || kind == Kind.WHOLE ? Math.max(1, least) : least);
    double first = Math.ceil(from / step - 1e-9);
    for (int i = 0; i <= most && (first + i) * step <= to + 1e-9 * step; i++) {
      ticks.add(logarithmic ? Math.pow(10, (first + i) * step) : (first + i) * step);
    }
    return ticks;
  }

  /** One of the {@link #ticks}, in the same notation as the others. */
  public String label(double tick) {
    return kind == Kind.LOGARITHMIC && low < 1e-3
        ? "1e" + Math.round(Math.log10(tick))
        : NumberText.beside(tick, Math.max(Math.abs(low), Math.abs(high)));
  }

  /** As many {@link #ticks} as have room for their labels side by side along this length. */
  public List<Double> ticks(Surface surface, double length, double leastSpacing) {
    for (int most = (int) (length / leastSpacing); ; most--) {
      List<Double> ticks = ticks(most);
      double widest = 0;
      for (double tick : ticks) {
        widest = Math.max(widest, surface.width(label(tick), TextStyle.SMALL));
      }
      if (ticks.size() < 2
          || most < 2
          || length * Math.abs(fraction(ticks.get(1)) - fraction(ticks.get(0))) > widest + 6) {
        return ticks;
      }
    }
  }

  /** The smallest of 1, 2, 5 and 10 times a power of ten that is at least this. */
  private static double roundStep(double least) {
    double decade = Math.pow(10, Math.floor(Math.log10(least)));
    double ratio = least / decade - 1e-9;
    return decade * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
  }
}
