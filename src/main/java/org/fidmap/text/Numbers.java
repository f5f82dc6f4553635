package org.fidmap.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.OptionalDouble;

/**
 * Reads numbers as any locale writes them and writes them plainly, whatever the locale of this
 * machine.
 */
public final class Numbers {
  private static final int LONGEST = 100;

  private Numbers() {}

  /**
   * The finite number that the text stands for, if any. A lone comma or point is the decimal mark;
   * where both occur, the last is, and the other must group thousands. The exponent may be
   * Fortran's D, and the minus sign a typographic one.
   */
  public static OptionalDouble parse(String text) {
    String plain = ungrouped(trim(text));
    if (plain.isEmpty() || plain.length() > LONGEST) {
      return OptionalDouble.empty();
    }
    char[] chars = plain.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = javaSpelling(chars[i]);
    }
    char last = chars[chars.length - 1];
    String spelled = new String(chars);
    if (spelled.indexOf('?') >= 0 || !(last == '.' || Character.isDigit(last))) {
      return OptionalDouble.empty();
    }
    try {
      double value = Double.parseDouble(spelled);
      return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    } catch (NumberFormatException e) {
      return OptionalDouble.empty();
    }
  }

  /** A number for a message, to six digits. */
  public static String plain(double value) {
    return plain(value, 6);
  }

  /** With at most this many significant digits, and an exponent only if it is extreme. */
  public static String plain(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    return Math.abs(rounded.scale()) > 12 ? rounded.toString() : rounded.toPlainString();
  }

  /** A finite number with exactly this many decimal places. */
  public static String decimal(double value, int places) {
    return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP).toPlainString();
  }

  /** Without blanks at either end, no-break and zero-width ones included. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (to > from && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /** Whether a character shows as empty space. */
  public static boolean isBlank(char c) {
    return c < 0x80
        ? Character.isWhitespace(c)
        : Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF';
  }

  private static char javaSpelling(char c) {
    return switch (c) {
      case ',', '.' -> '.';
      case '-', '\u2212', '\u2013' -> '-';
      case 'e', 'E', 'd', 'D' -> 'e';
      default -> c == '+' || (c >= '0' && c <= '9') ? c : '?';
    };
  }

  /** Removes thousands separators where they cannot be decimal marks. */
  private static String ungrouped(String text) {
    int mark = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
    for (int i = 1; i < text.length(); i++) {
      char c = text.charAt(i);
      if (i != mark && (c == '.' || c == ',' || c == '\'' || c == '\u2019' || isBlank(c))) {
        return withoutGroups(text, i);
      }
    }
    return text;
  }

  private static String withoutGroups(String text, int first) {
    char separator = text.charAt(first);
    StringBuilder digits = new StringBuilder().append(text, 0, first);
    int at = first;
    while (at < text.length() && text.charAt(at) == separator) {
      int end = at + 1;
      while (end < text.length() && Character.isDigit(text.charAt(end))) {
        end++;
      }
      if (end != at + 4 || first > (Character.isDigit(text.charAt(0)) ? 3 : 4)) {
        return "";
      }
      digits.append(text, at + 1, end);
      at = end;
    }
    return digits.append(text, at, text.length()).toString();
  }
}
