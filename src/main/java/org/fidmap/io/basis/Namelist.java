package org.fidmap.io.basis;

import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fidmap.signal.InputException;
import org.fidmap.text.Numbers;
import org.fidmap.text.TextLines;

/**
 * A Fortran namelist: {@code $NAME key = value, ... $END}. Of an array it keeps the first value.
 */
record Namelist(String name, Map<String, String> values) {
  private static final Pattern START = Pattern.compile("[$&](\\w+)");
  private static final String QUOTED = "'(?:[^']++|'')*+'|\"[^\"]*+\"";

  /** An unquoted number may have a decimal comma, and a word before "=" is the next key. */
  private static final Pattern ENTRY =
      Pattern.compile(
          "(\\w++)\\s*+=\\s*+(" + QUOTED + "|[^\\s,/$&=]++(?:,\\d[^\\s,/$&=]*+)?+(?!\\s*+=))?");

  private static final Pattern STRING = Pattern.compile(QUOTED);
  private static final Pattern END = Pattern.compile("(?i)[$&](END)?\\s*$|/\\s*$");
  private static final int LONGEST = 1 << 16;

  static boolean startsIn(String line) {
    return START.matcher(line).lookingAt();
  }

  /** Reads on from a line that starts a namelist to the line that ends it. */
  static Namelist read(String first, TextLines lines) throws IOException {
    Matcher start = START.matcher(first);
    String name = start.lookingAt() ? start.group(1).toUpperCase(Locale.ROOT) : "";
    StringBuilder text = new StringBuilder();
    for (String line = first.substring(name.length() + 1); ; line = lines.next()) {
      if (line == null || text.length() > LONGEST) {
        throw new InputException("$" + name + " has no $END; copy or export the file again");
      }
      text.append(line.replace('\u00A0', ' ')).append('\n');
      // A quote that is still open holds a long path, whose slashes end nothing.
      String bare = STRING.matcher(text).replaceAll("\0");
      if (bare.indexOf('\'') < 0 && END.matcher(bare).find()) {
        break;
      }
    }
    Map<String, String> values = new HashMap<>();
    for (Matcher entry = ENTRY.matcher(text); entry.find(); ) {
      String value = entry.group(2) == null ? "" : entry.group(2);
      if (STRING.matcher(value).matches()) {
        value = value.substring(1, value.length() - 1).replace("''", "'");
      }
      values.put(entry.group(1).toUpperCase(Locale.ROOT), Numbers.trim(value));
    }
    return new Namelist(name, values);
  }

  String text(String key) {
    return values.getOrDefault(key, "");
  }

  /** The key's number, or {@code otherwise} if it has no value. */
  double number(String key, double otherwise) {
    return text(key).isEmpty() ? otherwise : number(key);
  }

  double number(String key) {
    return Numbers.parse(text(key))
        .orElseThrow(
            () ->
                new InputException(
                    key
                        + " is missing or not a number ('"
                        + text(key)
                        + "'); mend it in the file"));
  }
}
