package org.fidmap.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as people read them: short, with a decimal point in every locale. */
public final class NumberText {
  private static final String NONE = "–";

  /** Below this power of ten, a number gets an exponent. */
  private static final int LOWEST_PLAIN = -3;

  private NumberText() {}

  /** Three significant digits. */
  public static String brief(double value) {
    return significant(value, 3);
  }

  /** Without trailing zeros; very large and very small values get an exponent. */
  public static String significant(double value, int digits) {
    return write(value, digits, value);
  }

  /** With an exponent if a value of the given size needs one. */
  private static String write(double value, int digits, double size) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? NONE : value > 0 ? "∞" : "-∞";
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    return text(rounded, power(new BigDecimal(size, new MathContext(digits))));
  }

  private static String text(BigDecimal rounded, int scale) {
    int power = power(rounded);
    return rounded.signum() == 0 || (scale >= LOWEST_PLAIN && scale <= 5)
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-power).toPlainString() + "e" + power;
  }

  /** Such as {@code 12.35 ± 0.21}: both to the uncertainty's second digit. */
  public static String withUncertainty(double value, double sd) {
    if (!Double.isFinite(value) || Double.isNaN(sd) || sd == 0) {
      return significant(value, 5);
    }
    if (Double.isInfinite(sd) || sd < 1e-7 * Math.abs(value)) {
      return significant(value, 7) + " ± " + significant(sd, 1);
    }
    BigDecimal error = new BigDecimal(sd, new MathContext(2));
    int places = 1 - power(error);
    error = error.setScale(places, RoundingMode.HALF_EVEN);
    BigDecimal rounded = BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_EVEN);
    int power = power(rounded.abs().max(error));
    int shift = power >= LOWEST_PLAIN && power <= 8 ? 0 : power;
    String pair =
        rounded.scaleByPowerOfTen(-shift).toPlainString()
            + " ± "
            + error.scaleByPowerOfTen(-shift).toPlainString();
    return shift == 0 ? pair : "(" + pair + ")e" + shift;
  }

  /** With as many digits as it takes to show a difference of {@code step} to two digits. */
  public static String resolve(double value, double step) {
    if (!(step > 0 && Double.isFinite(step) && Double.isFinite(value))) {
      return significant(value, 4);
    }
    int places = 1 - (int) Math.floor(Math.log10(Math.max(step, 1e-7 * Math.abs(value))));
    BigDecimal rounded = BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_EVEN);
    return rounded.signum() == 0 ? "0" : text(rounded, power(rounded));
  }

  public static String percent(double share) {
    return Math.round(100 * share) + "%";
  }

  public static String count(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** A round value in the notation of others of the given size, as the ticks of an axis need. */
  public static String beside(double value, double size) {
    return write(value, 10, size);
  }

  private static int power(BigDecimal value) {
    return value.signum() == 0 ? 0 : value.precision() - value.scale() - 1;
  }
}
