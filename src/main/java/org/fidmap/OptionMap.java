package org.fidmap;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fidmap.option.Option;
import org.fidmap.option.Settings;
import org.fidmap.signal.InputException;
import org.jspecify.annotations.Nullable;

/** Turns a script's map of macro keys into settings. */
final class OptionMap {
  private OptionMap() {}

  static Settings parse(Map<String, ?> values, List<Option<?>> allowed) {
    Settings settings = Settings.DEFAULTS;
    for (Map.Entry<?, ?> entry : values.entrySet()) {
      Option<?> option =
          Keys.find("option", String.valueOf(entry.getKey()), allowed, Option::macroKey);
      settings = settings.with(option, text(option, entry.getValue()));
    }
    return settings;
  }

  private static String text(Option<?> option, @Nullable Object value) {
    if (value == null) {
      throw new InputException(option.macroKey() + " has no value; give one or leave it out");
    }
    return value instanceof Collection<?> items
        ? items.stream().map(String::valueOf).collect(Collectors.joining(","))
        : value.toString();
  }
}
