package org.fidmap.io.result;

import java.nio.charset.StandardCharsets;
import org.fidmap.text.Csv;

/** Keeps users' text as text in a CSV cell: a spreadsheet must not take it for a formula. */
public final class CellText {
  private static final char GUARD = '\'';

  private CellText() {}

  /** The text, behind a guard if it would pass for a formula. */
  public static String guarded(String text) {
    return needsGuard(text) ? GUARD + text : text;
  }

  /** The cell as it stands in the file, with quotes where they are needed. */
  static byte[] encode(String text) {
    return Csv.quoted(guarded(text)).getBytes(StandardCharsets.UTF_8);
  }

  /** The text of a cell whose quotes are already gone. */
  static String decode(String cell) {
    return !cell.isEmpty() && cell.charAt(0) == GUARD ? cell.substring(1) : cell;
  }

  private static boolean needsGuard(String text) {
    String visible = text.stripLeading();
    if (visible.isEmpty() || visible.length() < text.length()) {
      return !text.isEmpty();
    }
    return "=+-@'".indexOf(text.charAt(0)) >= 0 && !isShift(text);
  }

  /** Names like -2.50ppm are common and can call nothing, so scripts get them as they are. */
  private static boolean isShift(String text) {
    int at = 1;
    while (at < text.length() && "0123456789.".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    if (text.charAt(0) != '-' || at == 1 || !text.startsWith("ppm", at)) {
      return false;
    }
    for (; at < text.length(); at++) {
      if (!Character.isLetterOrDigit(text.charAt(at)) && "_.-/# ".indexOf(text.charAt(at)) < 0) {
        return false;
      }
    }
    return true;
  }
}
