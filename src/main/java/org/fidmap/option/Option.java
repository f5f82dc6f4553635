package org.fidmap.option;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.fidmap.signal.InputException;

/**
 * One option: its name, default, range and help.
 *
 * @param key the name in settings.json, such as {@code dead-time}
 * @param label the words beside it in a dialog, with the unit
 * @param defaultText the default as a user would write it; empty where it is then absent
 * @param range the allowed values in words; empty where the kind says it all
 * @param choices the values of a {@link Kind#CHOICE}; for other kinds, values that a dialog offers
 * @param parser turns text into a value, or throws {@link InputException}
 */
public record Option<T>(
    String key,
    String label,
    String help,
    Kind kind,
    String defaultText,
    String range,
    List<String> choices,
    Function<String, T> parser) {

  /** Which control and which placeholder an option gets. */
  public enum Kind {
    FLAG,
    NUMBER,
    CHOICE,
    TEXT,
    FILE,
    FOLDER
  }

  /** A switch that is off by default. */
  public static Option<Boolean> flag(String key, String label, String help) {
    return new Option<>(
        key,
        label,
        help,
        Kind.FLAG,
        "false",
        "true or false",
        List.of(),
        text -> Boolean.parseBoolean(oneOf(text, List.of("true", "false"))));
  }

  /** A number within inclusive limits. */
  public static Option<Double> number(
      String key, String label, String help, String defaultText, double low, double high) {
    String range = plain(low) + " to " + plain(high);
    return new Option<>(
        key,
        label,
        help,
        Kind.NUMBER,
        defaultText,
        range,
        List.of(),
        text -> within(text, low, high, range));
  }

  /** A whole number within inclusive limits. */
  public static Option<Integer> integer(
      String key, String label, String help, String defaultText, int low, int high) {
    String range = low + " to " + high;
    return new Option<>(
        key,
        label,
        help,
        Kind.NUMBER,
        defaultText,
        range,
        List.of(),
        text -> {
          double value = within(text, low, high, range);
          if (value != Math.rint(value)) {
            throw new InputException("'" + text + "' is not a whole number");
          }
          return (int) value;
        });
  }

  /** One of some lower-case words; the first is the default. */
  public static Option<String> choice(String key, String label, String help, String... words) {
    List<String> choices = List.of(words);
    return new Option<>(
        key,
        label,
        help,
        Kind.CHOICE,
        words[0],
        String.join(", ", words),
        choices,
        text -> oneOf(text, choices));
  }

  /** One of some lower-case words, absent by default. */
  public static Option<String> optionalChoice(
      String key, String label, String help, String... words) {
    List<String> choices = List.of(words);
    return new Option<>(
        key,
        label,
        help,
        Kind.TEXT,
        "",
        String.join(", ", words),
        choices,
        text -> oneOf(text, choices));
  }

  /** Text, a file or a folder, taken as it is and absent by default. */
  public static Option<String> text(String key, String label, String help, Kind kind) {
    return new Option<>(key, label, help, kind, "", "", List.of(), text -> text);
  }

  /** This option, with values for a dialog to offer beside free text. */
  public Option<T> offering(List<String> values) {
    return new Option<>(key, label, help, kind, defaultText, range, values, parser);
  }

  /** Whether the text is a path, and not empty or one of the words that the option offers. */
  public boolean namesFile(String text) {
    return kind == Kind.FILE && !text.isEmpty() && !choices.contains(text.toLowerCase(Locale.ROOT));
  }

  /** The name on the command line. */
  public String flag() {
    return "--" + key;
  }

  /** The name in macros and scripts. */
  public String macroKey() {
    return key.replace('-', '_');
  }

  /** The value that the text stands for; absent for empty text. */
  public Optional<T> parse(String text) {
    try {
      return text.isEmpty() ? Optional.empty() : Optional.of(parser.apply(text));
    } catch (InputException e) {
      throw new InputException(key + ": " + e.getMessage(), e);
    }
  }

  private static String oneOf(String text, List<String> choices) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    if (!choices.contains(word)) {
      throw new InputException("'" + text + "' is not one of " + String.join(", ", choices));
    }
    return word;
  }

  private static double within(String text, double low, double high, String range) {
    double value;
    try {
      // No option is large enough to be written with a thousands separator.
      value = new BigDecimal(text.strip().replace(',', '.').replace('\u2212', '-')).doubleValue();
    } catch (NumberFormatException e) {
      throw new InputException("'" + text + "' is not a number", e);
    }
    if (value < low || value > high) {
      throw new InputException(text + " is outside " + range);
    }
    return value;
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
