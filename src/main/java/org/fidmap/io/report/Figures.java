package org.fidmap.io.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers and counts as people like to read them. */
final class Figures {
  private Figures() {}

  /** At most this many significant digits; a dash where there is no value. */
  static String round(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "–";
    }
    return text(BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros());
  }

  /** With as many digits as it takes to show a difference of {@code step} to two digits. */
  static String resolve(double value, double step) {
    if (!(step > 0 && Double.isFinite(step) && Double.isFinite(value))) {
      return round(value, 4);
    }
    double finest = Math.max(step, 1e-7 * Math.abs(value));
    int decimals = 1 - (int) Math.floor(Math.log10(finest));
    return text(BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN));
  }

  static String withSd(double value, double sd) {
    return sd > 0 ? resolve(value, sd) + " ± " + resolve(sd, sd) : round(value, 4);
  }

  static String percent(double share) {
    return Math.round(100 * share) + "%";
  }

  static String count(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static String text(BigDecimal value) {
    int exponent = value.precision() - value.scale() - 1;
    if (value.signum() == 0) {
      return "0";
    }
    if (exponent >= -4 && exponent < 8) {
      return value.toPlainString();
    }
    return value.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
