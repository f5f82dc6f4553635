package org.fidmap.option;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.fidmap.signal.InputException;

/** Checked values of options. What is not set has its default. */
public final class Settings {
  public static final Settings DEFAULTS = new Settings(Map.of());

  private final Map<String, String> texts;

  private Settings(Map<String, String> texts) {
    this.texts = texts;
  }

  /**
   * These settings with one option set from text. Empty text restores the default.
   *
   * @throws InputException if the text is no allowed value
   */
  public Settings with(Option<?> option, String text) {
    Map<String, String> changed = new TreeMap<>(texts);
    if (option.parse(text).isPresent()) {
      changed.put(option.key(), text);
    } else {
      changed.remove(option.key());
    }
    return new Settings(Collections.unmodifiableMap(changed));
  }

  /** These settings, overridden by all that the others set. */
  public Settings with(Settings others) {
    Map<String, String> changed = new TreeMap<>(texts);
    changed.putAll(others.texts);
    return new Settings(Collections.unmodifiableMap(changed));
  }

  /** The value of an option that has a default, or that the user must give. */
  public <T> T get(Option<T> option) {
    return find(option).orElseThrow(() -> new InputException(option.flag() + " is needed"));
  }

  /** The value of an option that may be absent. */
  public <T> Optional<T> find(Option<T> option) {
    return option.parse(text(option));
  }

  /** The value as it was given, else the default; empty if there is neither. */
  public String text(Option<?> option) {
    return texts.getOrDefault(option.key(), option.defaultText());
  }

  /** Whether the option's value is its default. */
  public boolean isDefault(Option<?> option) {
    return find(option).equals(option.parse(option.defaultText()));
  }

  @Override
  public String toString() {
    return texts.toString();
  }
}
