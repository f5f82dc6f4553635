package org.fidmap.io.format.header;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fidmap.io.format.storage.SizeLimits;
import org.fidmap.signal.InputException;
import org.fidmap.text.Numbers;

/** The keys of a header, in any case, each with its values as text. */
public final class HeaderKeys {
  private static final int MOST_VALUES = 200_000;
  private static final int LONGEST_KEY = 200;

  private final Map<String, List<String>> entries = new HashMap<>();
  private int values;

  /** From lines of {@code key: value}; lines without the separator are passed over. */
  public static HeaderKeys ofLines(String text, char separator) {
    HeaderKeys header = new HeaderKeys();
    text.lines().forEach(line -> header.addLine(line, separator));
    return header;
  }

  public void addLine(String line, char separator) {
    int at = line.indexOf(separator);
    if (at > 0) {
      add(line.substring(0, at), line.substring(at + 1));
    }
  }

  /** Adds a value, without blanks and quotes around it. Empty values are dropped. */
  public void add(String key, String value) {
    if (++values > MOST_VALUES) {
      throw new InputException(
          "the header has more than the limit of " + MOST_VALUES + " values" + SizeLimits.REMEDY);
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

  public void replace(String key, String value) {
    entries.remove(normal(key));
    add(key, value);
  }

  /** Whether the key has values that differ. */
  public boolean varies(String key) {
    return texts(key).stream().distinct().count() > 1;
  }

  public boolean has(String key) {
    return entries.containsKey(normal(key));
  }

  public List<String> texts(String key) {
    return entries.getOrDefault(normal(key), List.of());
  }

  /** The first value; empty if there is none. */
  public String text(String key) {
    return has(key) ? texts(key).get(0) : "";
  }

  /** The first value; NaN if there is none, or it is no number. */
  public double number(String key) {
    return Numbers.parse(text(key)).orElse(Double.NaN);
  }

  /** The same, with a value for an absent key. */
  public double number(String key, double absent) {
    return has(key) ? number(key) : absent;
  }

  /** This many values, with NaN for those that are absent or no numbers. */
  public double[] numbers(String key, int count) {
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
