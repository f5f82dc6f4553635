package org.fidmap.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.regex.Pattern;
import org.fidmap.signal.InputException;

/**
 * A file that is not Unicode does not say its code page, and is read as Western. That turns Greek,
 * Cyrillic or Japanese into other letters, which must not end up as the names of lines.
 */
public final class CodePages {
  /** Letters with one byte in the Western and the Central European page. */
  private static final String LETTERS = "[äöüßéáíóúýçâîôëÄÖÜÉ]";

  /** One or two of those in a Latin word, or a sign that all Windows pages share. */
  private static final Pattern SAFE =
      Pattern.compile(
          "(?<=[a-z])"
              + LETTERS
              + "{1,2}(?![^ -~])|(?<![^ -~])"
              + LETTERS
              + "(?=[a-z]{3})"
              + "|(?<![^ -~])[µ°±–’](?![^ -~])");

  private CodePages() {}

  /** Refuses names from this file if they may have been garbled. */
  public static void requireCertain(Path file, Collection<String> names) {
    for (String name : names) {
      boolean lost = name.indexOf('\uFFFD') >= 0;
      if (lost || (!SAFE.matcher(name).replaceAll("").matches("\\p{ASCII}*") && !isUnicode(file))) {
        throw new InputException(
            file
                + ": the name read as '"
                + name
                + "' is in a code page that the file does not state; save the table as CSV UTF-8");
      }
    }
  }

  private static boolean isUnicode(Path file) {
    try {
      return TextDecoding.charset(Files.readAllBytes(file)).name().startsWith("UTF");
    } catch (IOException e) {
      throw FileFaults.unreadable(file, e);
    }
  }
}
