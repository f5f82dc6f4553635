package org.fidmap.prior;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fidmap.signal.InputException;
import org.fidmap.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Reads the bounds and ties in a table's cells. Its refusals do not yet say which cell. */
final class CellSyntax {
  private static final String DIGITS = "((?:\\d+(?:[.,]\\d*)?|[.,]\\d+)(?:[eE][-+]?\\d+)?)";
  private static final Pattern LEADING_FACTOR = Pattern.compile("([-+]?)(?:" + DIGITS + "\\*)?");
  private static final Pattern FACTOR = Pattern.compile("([*/])([-+]?)" + DIGITS);
  private static final Pattern OFFSET = Pattern.compile("([-+])" + DIGITS + "([\\p{L}°]*)");
  private static final Pattern WORD = Pattern.compile("[^-+*/]*");

  private CellSyntax() {}

  /** The bounds {@code (lo, hi)}, {@code (lo,} or {@code ,hi)}, a fixed value, or none. */
  static Range bounds(String text) {
    if (text.isEmpty()) {
      return Range.ALL;
    }
    boolean opens = text.startsWith("(");
    boolean closes = text.endsWith(")");
    OptionalDouble fixed = Numbers.parse(text);
    if (fixed.isPresent()) {
      return Range.only(fixed.getAsDouble());
    }
    String inner = text.substring(opens ? 1 : 0, text.length() - (closes ? 1 : 0));
    List<Range> readings = new ArrayList<>();
    // A comma may also be a decimal sign, so every way to split is tried.
    char separator = inner.indexOf(';') >= 0 ? ';' : ',';
    for (int at = inner.indexOf(separator); at >= 0; at = inner.indexOf(separator, at + 1)) {
      String low = inner.substring(0, at).strip();
      String high = inner.substring(at + 1).strip();
      Range range = limits(low, high);
      if (range != null && (opens || low.isEmpty()) && (closes || high.isEmpty())) {
        readings.add(range);
      }
    }
    if (readings.size() != 1) {
      throw new InputException(
          "'"
              + text
              + "' "
              + (readings.isEmpty() ? "is no bound" : "can be read in two ways")
              + "; write (low, high), '(low,' or ',high)' with decimal points, or one number to fix the value");
    }
    if (readings.get(0).isEmpty()) {
      throw new InputException("impossible bound " + text + "; the lower limit comes first");
    }
    return readings.get(0);
  }

  /** A tie such as {@code BATP}, {@code BATP/2} or {@code BATP-15Hz}. */
  static Tie tie(String text, Quantity quantity, List<String> names) {
    String bare = squeezed(text.startsWith("=") ? text.substring(1) : text);
    int line = longestName(bare, 0, names);
    int at = 0;
    double factor = 1;
    Matcher leading = LEADING_FACTOR.matcher(bare);
    if (line < 0 && leading.lookingAt()) {
      at = leading.end();
      factor =
          (leading.group(1).equals("-") ? -1 : 1)
              * (leading.group(2) == null ? 1 : finite(leading.group(2)));
      line = longestName(bare, at, names);
    }
    if (line < 0) {
      Matcher word = WORD.matcher(bare).region(at, bare.length());
      throw new InputException(
          "unknown name '"
              + (word.lookingAt() && word.end() > at ? word.group() : text)
              + "'; write a number, or one of "
              + String.join(", ", names));
    }
    at += squeezed(names.get(line)).length();
    for (Matcher next = FACTOR.matcher(bare);
        next.region(at, bare.length()).lookingAt();
        at = next.end()) {
      double value = finite(next.group(2) + next.group(3));
      factor = next.group(1).equals("*") ? factor * value : factor / value;
    }
    Tie tie = new Tie(line, factor, 0, 0);
    for (Matcher next = OFFSET.matcher(bare);
        next.region(at, bare.length()).lookingAt();
        at = next.end()) {
      tie = plus(tie, finite(next.group(1) + next.group(2)), next.group(3), quantity);
    }
    if (at < bare.length() || factor == 0 || !Double.isFinite(factor)) {
      throw new InputException(
          "'"
              + text
              + "' is no tie; write one name, times or over a number that is not 0, plus an offset");
    }
    return tie;
  }

  private static Tie plus(Tie tie, double offset, String unit, Quantity quantity) {
    List<String> units =
        switch (quantity) {
          case SHIFT -> List.of("ppm", "Hz");
          case WIDTH -> List.of("Hz", "ppm");
          case PHASE -> List.of("deg", "rad");
          case AMPLITUDE, SHAPE -> List.of("", "");
        };
    String word = unit.equals("°") ? "deg" : unit;
    if (word.equalsIgnoreCase(units.get(0))) {
      return new Tie(tie.line(), tie.factor(), tie.offset() + offset, tie.foreignOffset());
    }
    if (!word.equalsIgnoreCase(units.get(1))) {
      throw new InputException(
          units.get(0).isEmpty()
              ? "an offset of " + quantity.label() + " takes no unit"
              : "the offset needs a unit: add " + units.get(0) + " or " + units.get(1));
    }
    return quantity == Quantity.PHASE
        ? new Tie(tie.line(), tie.factor(), tie.offset() + Math.toDegrees(offset), 0)
        : new Tie(tie.line(), tie.factor(), tie.offset(), tie.foreignOffset() + offset);
  }

  /** Names may hold signs and digits, as NAD+ and 2.35ppm do, so they are matched, not scanned. */
  private static int longestName(String text, int at, List<String> names) {
    List<Integer> best = new ArrayList<>();
    int longest = 1;
    for (int line = 0; line < names.size(); line++) {
      String name = squeezed(names.get(line));
      int end = at + name.length();
      if (name.length() >= longest
          && text.regionMatches(true, at, name, 0, name.length())
          && (end == text.length() || "+-*/".indexOf(text.charAt(end)) >= 0)) {
        if (name.length() > longest) {
          best.clear();
        }
        best.add(line);
        longest = name.length();
      }
    }
    // Letter case counts only where it tells two lines apart.
    if (best.size() > 1) {
      best.removeIf(line -> !text.startsWith(squeezed(names.get(line)), at));
    }
    return best.isEmpty() ? -1 : best.get(0);
  }

  private static @Nullable Range limits(String low, String high) {
    OptionalDouble from = limit(low, Double.NEGATIVE_INFINITY);
    OptionalDouble to = limit(high, Double.POSITIVE_INFINITY);
    return from.isPresent() && to.isPresent()
        ? new Range(from.getAsDouble(), to.getAsDouble())
        : null;
  }

  private static OptionalDouble limit(String text, double none) {
    String word = squeezed(text).toLowerCase(Locale.ROOT).replace("np.", "");
    if (word.isEmpty() || word.equals("none") || word.equals(none < 0 ? "-inf" : "inf")) {
      return OptionalDouble.of(none);
    }
    // A decimal comma has digits on both sides.
    return text.matches("[^,.]*\\d,\\d[^,.]*|[^,]*") ? Numbers.parse(text) : OptionalDouble.empty();
  }

  private static double finite(String number) {
    return Numbers.parse(number).orElseThrow(() -> new InputException(number + " is too large"));
  }

  private static String squeezed(String text) {
    return text.replaceAll("\\h", "").replace('\u2212', '-').replace('\u2013', '-');
  }
}
