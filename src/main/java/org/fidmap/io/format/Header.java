package org.fidmap.io.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fidmap.signal.InputException;
import org.fidmap.text.Numbers;

/** The keys of a header, in any case, each with its values as text. */
final class Header {
  private static final int MOST_VALUES = 200_000;
  private static final int LONGEST_KEY = 200;

  private final Map<String, List<String>> entries = new HashMap<>();
  private int values;

  /** From lines of {@code key: value}; lines without the separator are passed over. */
  static Header ofLines(String text, char separator) {
    Header header = new Header();
    text.lines().forEach(line -> header.addLine(line, separator));
    return header;
  }

  void addLine(String line, char separator) {
    int at = line.indexOf(separator);
    if (at > 0) {
      add(line.substring(0, at), line.substring(at + 1));
    }
  }

  /** Adds a value, without blanks and quotes around it. Empty values are dropped. */
  void add(String key, String value) {
    if (++values > MOST_VALUES) {
      throw new InputException(
          "the header has more than the limit of " + MOST_VALUES + " values" + Limits.REMEDY);
    }
    String plain = Numbers.trim(value);
    int last = plain.length() - 1;
    if (last > 0 && "\"\" '' <>".contains("" + plain.charAt(0) + plain.charAt(last))) {
      plain = Numbers.trim(plain.substring(1, last));
    }
    if (!plain.isEmpty() && key.length() <= LONGEST_KEY) {
      entries.computeIfAbsent(normal(key), absent -> new ArrayList<>(1)).add(plain);
    }
  }

  boolean has(String key) {
    return entries.containsKey(normal(key));
  }

  List<String> texts(String key) {
    return entries.getOrDefault(normal(key), List.of());
  }

  /** The first value; empty if there is none. */
  String text(String key) {
    return has(key) ? texts(key).get(0) : "";
  }

  /** The first value; NaN if there is none, or it is no number. */
  double number(String key) {
    return Numbers.parse(text(key)).orElse(Double.NaN);
  }

  /** The same, with a value for an absent key. */
  double number(String key, double absent) {
    return has(key) ? number(key) : absent;
  }

  /** This many values, with NaN for those that are absent or no numbers. */
  double[] numbers(String key, int count) {
    List<String> texts = texts(key);
    double[] numbers = new double[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = Numbers.parse(i < texts.size() ? texts.get(i) : "").orElse(Double.NaN);
    }
    return numbers;
  }

  private static String normal(String key) {
    return Numbers.trim(key).toLowerCase(Locale.ROOT);
  }
}
