package org.fidmap.fiji.host;

import ij.macro.Interpreter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.fidmap.option.Option;
import org.fidmap.option.Settings;
import org.fidmap.signal.InputException;

/**
 * The options string of a macro's {@code run}: {@code flag key=value key=[a value] key='a value'
 * key=&variable}. ImageJ's own parser passes over unknown keys and matches parts of keys.
 */
final class MacroOptions {
  private final String text;
  private int at;

  private MacroOptions(String text) {
    this.text = text;
  }

  static Settings parse(String text, List<Option<?>> options) {
    MacroOptions reader = new MacroOptions(text);
    Settings settings = Settings.DEFAULTS;
    Set<String> seen = new HashSet<>();
    while (reader.skipSpaces()) {
      String key = reader.until("=");
      Option<?> option = named(key, options);
      if (!seen.add(key)) {
        throw new InputException("The key '" + key + "' is given twice.");
      }
      settings = with(settings, option, reader.valueOf(option), key);
      if (!reader.until("").isEmpty()) {
        throw new InputException("A space must follow the value of '" + key + "'.");
      }
    }
    return settings;
  }

  /** {@link Settings#with}, complaining under the name that the user knows. */
  static Settings with(Settings settings, Option<?> option, String text, String name) {
    try {
      return settings.with(option, text);
    } catch (InputException e) {
      throw new InputException(Messages.forImageJ(e).replace(option.key() + ":", name + ":"), e);
    }
  }

  static Option<?> named(String key, List<Option<?>> options) {
    StringJoiner keys = new StringJoiner(", ", " The keys are: ", ".").setEmptyValue("");
    for (Option<?> option : options) {
      if (option.macroKey().equals(key)) {
        return option;
      }
      keys.add(option.macroKey());
    }
    throw new InputException(
        "Unknown key '" + key + "'. A value with spaces goes in [brackets]." + keys);
  }

  /** The string that gives these settings again. Defaults are left out. */
  static String format(Settings settings, List<Option<?>> options) {
    StringJoiner words = new StringJoiner(" ");
    for (Option<?> option : options) {
      if (!settings.isDefault(option)) {
        boolean flag = option.kind() == Option.Kind.FLAG;
        words.add(option.macroKey() + (flag ? "" : "=" + quoted(settings.text(option))));
      }
    }
    return words.toString();
  }

  /** The text as a string literal of macros, Java and JavaScript alike. */
  static String literal(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }

  private static String quoted(String value) {
    if (value.matches("[\\w.,+-]+")) {
      return value;
    }
    String bracketed = "[" + value + "]";
    boolean balanced = closingBracket(bracketed, 0) == bracketed.length() - 1;
    return balanced ? bracketed : "'" + value.replace("'", "''") + "'";
  }

  private String valueOf(Option<?> option) {
    if (!take('=')) {
      if (option.kind() != Option.Kind.FLAG) {
        throw new InputException("The key '" + option.macroKey() + "' needs a value after '='.");
      }
      return "true";
    }
    String value = take('[') ? bracketed() : take('\'') ? singleQuoted() : plain();
    if (option.kind() == Option.Kind.FLAG && (value.equals("0") || value.equals("1"))) {
      // The macro language writes its booleans as numbers.
      return Boolean.toString(value.equals("1"));
    }
    return value;
  }

  private String plain() {
    if (!take('&')) {
      return until("");
    }
    String name = until("");
    Interpreter macro = Interpreter.getInstance();
    String value = macro == null ? null : macro.getVariableAsString(name);
    if (value == null) {
      throw new InputException("The macro has no variable '" + name + "'.");
    }
    return value;
  }

  private String bracketed() {
    int end = closingBracket(text, at - 1);
    if (end < 0) {
      throw new InputException(
          "No ']' closes "
              + text.substring(at - 1).strip()
              + ". A value with a lone bracket goes in 'quotes'.");
    }
    String value = text.substring(at, end);
    at = end + 1;
    return value;
  }

  private String singleQuoted() {
    StringBuilder value = new StringBuilder();
    while (at < text.length()) {
      char next = text.charAt(at++);
      if (next == '\'' && !take('\'')) {
        return value.toString();
      }
      value.append(next);
    }
    throw new InputException("No quote closes '" + value.toString().strip());
  }

  private static int closingBracket(String text, int opening) {
    int depth = 0;
    for (int i = opening; i < text.length(); i++) {
      if (text.charAt(i) == '[') {
        depth++;
      } else if (text.charAt(i) == ']' && --depth == 0) {
        return i;
      }
    }
    return -1;
  }

  private boolean take(char expected) {
    boolean found = at < text.length() && text.charAt(at) == expected;
    if (found) {
      at++;
    }
    return found;
  }

  /** Reads up to a space or one of the stops. */
  private String until(String stops) {
    int start = at;
    while (at < text.length()
        && !Character.isWhitespace(text.charAt(at))
        && stops.indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return text.substring(start, at);
  }

  private boolean skipSpaces() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at < text.length();
  }
}
