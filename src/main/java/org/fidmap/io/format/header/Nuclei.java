package org.fidmap.io.format.header;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Spells nuclei in one way, and tells them from their frequency where that is safe. */
public final class Nuclei {
  private static final Pattern SPELLING =
      Pattern.compile("(\\d{1,3})-?([A-Z]{1,2})|([A-Z]{1,2})-?(\\d{1,3})");

  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  private static final Map<String, Double> MHZ_PER_TESLA =
      Map.of(
          "1H", 42.576, "2H", 6.536, "13C", 10.708, "19F", 40.08, "23Na", 11.262, "31P", 17.235,
          "129Xe", 11.777);

  /** Tight, since a "3 T" magnet may have 2.89 T and neighbouring nuclei differ by 5%. */
  private static final double TOLERANCE = 0.005;

  /** Where 1H lies in common magnets, in MHz. No other nucleus does in any common magnet. */
  private static final double[][] PROTON_BANDS = {
    {63.5, 64.0}, {123.1, 123.4}, {127.6, 128.0}, {297.0, 298.2},
    {299.7, 300.5}, {399.6, 400.6}, {499.6, 500.6}, {599.6, 600.6}
  };

  private Nuclei() {}

  /** Mass number, then symbol, from such spellings as {@code P31}, {@code 31p} or {@code 23NA}. */
  public static Optional<String> normalised(String text) {
    String plain = text.strip();
    for (char digit = '0'; digit <= '9'; digit++) {
      plain = plain.replace(SUPERSCRIPTS.charAt(digit - '0'), digit);
    }
    Matcher match = SPELLING.matcher(plain.toUpperCase(Locale.ROOT));
    if (!match.matches()) {
      return Optional.empty();
    }
    boolean massFirst = match.group(1) != null;
    String symbol = match.group(massFirst ? 2 : 3);
    return Optional.of(
        match.group(massFirst ? 1 : 4)
            + symbol.charAt(0)
            + symbol.substring(1).toLowerCase(Locale.ROOT));
  }

  /** The nucleus that resonates at a frequency, given the field or NaN. */
  public static Optional<String> inferred(double mhz, double tesla) {
    for (Map.Entry<String, Double> entry : MHZ_PER_TESLA.entrySet()) {
      if (Math.abs(mhz / tesla / entry.getValue() - 1) < TOLERANCE) {
        return Optional.of(entry.getKey());
      }
    }
    // A stated field may be nominal, but it must not contradict 1H.
    if (!(tesla > 0) || Math.abs(mhz / tesla / 42.576 - 1) < 10 * TOLERANCE) {
      for (double[] band : PROTON_BANDS) {
        if (mhz >= band[0] && mhz <= band[1]) {
          return Optional.of("1H");
        }
      }
    }
    return Optional.empty();
  }
}
