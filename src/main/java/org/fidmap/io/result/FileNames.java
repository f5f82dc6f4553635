package org.fidmap.io.result;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Turns users' names into file names that are safe and distinct on every file system. */
final class FileNames {
  private static final int LONGEST = 60;
  private static final List<String> GREEK = List.of("alpha", "beta", "gamma", "delta");
  private static final Set<String> DEVICES = Set.of("con", "prn", "aux", "nul");

  private FileNames() {}

  /**
   * A file name without an extension for each name. A name that is safe as it stands is kept.
   *
   * @param reserved lower-case file names that none may get
   */
  static Map<String, String> assign(List<String> names, Set<String> reserved) {
    Set<String> taken = new HashSet<>(reserved);
    Map<String, String> files = new HashMap<>();
    for (String name : names) {
      if (safe(name).equals(name) && taken.add(name.toLowerCase(Locale.ROOT))) {
        files.put(name, name);
      }
    }
    for (String name : names) {
      for (int copy = 1; !files.containsKey(name); copy++) {
        String file = copy == 1 ? safe(name) : safe(name) + "_" + copy;
        if (taken.add(file.toLowerCase(Locale.ROOT))) {
          files.put(name, file);
        }
      }
    }
    return files;
  }

  /** Only ASCII, which every locale can name and no file system respells. */
  private static String safe(String name) {
    StringBuilder file = new StringBuilder();
    for (int i = 0; i < name.length() && file.length() < LONGEST; i++) {
      char c = name.charAt(i);
      boolean inside = i > 0 && i < Math.min(name.length(), LONGEST) - 1;
      if (c >= 'α' && c < 'α' + GREEK.size()) {
        file.append(GREEK.get(c - 'α'));
      } else if ("-+_,()".indexOf(c) >= 0 || (inside && (c == '.' || c == ' '))) {
        file.append(c);
      } else {
        char base = c < 128 ? c : Normalizer.normalize("" + c, Normalizer.Form.NFKD).charAt(0);
        file.append(base < 128 && Character.isLetterOrDigit(base) ? base : '_');
      }
    }
    String text = file.toString();
    return text.isEmpty() || isWindowsDevice(text) ? "_" + text : text;
  }

  private static boolean isWindowsDevice(String file) {
    int dot = file.indexOf('.');
    String stem = (dot < 0 ? file : file.substring(0, dot)).strip().toLowerCase(Locale.ROOT);
    return DEVICES.contains(stem)
        || (stem.length() == 4
            && (stem.startsWith("com") || stem.startsWith("lpt"))
            && Character.isDigit(stem.charAt(3)));
  }
}
