package org.fidmap;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fidmap.signal.InputException;

/** Looks up what a script names by a string. */
final class Keys {
  private Keys() {}

  /** The candidate with this key. The error for a wrong key lists the right ones. */
  static <T> T find(String kind, String key, List<T> candidates, Function<T, String> keyOf) {
    for (T candidate : candidates) {
      if (keyOf.apply(candidate).equals(key)) {
        return candidate;
      }
    }
    String known = candidates.stream().map(keyOf).collect(Collectors.joining(", "));
    throw new InputException(
        "there is no " + kind + " '" + key + "' here" + (known.isEmpty() ? "" : "; use " + known));
  }
}
