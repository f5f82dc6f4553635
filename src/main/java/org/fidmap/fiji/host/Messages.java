package org.fidmap.fiji.host;

import ij.IJ;
import java.util.ArrayList;
import java.util.List;
import org.fidmap.option.Option;
import org.fidmap.option.Options;

/** Words for ImageJ's message boxes, which neither wrap lines nor know the command line. */
public final class Messages {
  private static final int LINE_LENGTH = 90;

  /** With its title and button, a box of this many lines fits a screen 768 pixels high. */
  private static final int MOST_LINES = 20;

  private Messages() {}

  /** A failure's message, with the command line's flags spelt as macro keys. */
  public static String forImageJ(Throwable failure) {
    return withMacroKeys(failure.getMessage() == null ? failure.toString() : failure.getMessage());
  }

  /** The words, with the command line's flags spelt as macro keys. */
  public static String withMacroKeys(String words) {
    String message = words;
    for (Option<?> option : Options.FIT) {
      message =
          message.replaceAll(
              "(?<!\\S)" + option.flag() + "(?![\\w-])", "the option '" + option.macroKey() + "'");
    }
    return message;
  }

  /** Tells the user, and stops a running macro. */
  public static void error(String title, String message) {
    // ImageJ would render a message that starts with <html>, as a file's name might.
    String whole = wrapped(message.startsWith("<") ? " " + message : message);
    String shown = shortened(whole);
    if (!shown.equals(whole)) {
      IJ.log(whole.indent(2));
    }
    IJ.error(title, shown);
  }

  /** A wrapped text's start and end, which hold the cause and the remedy, if it is too tall. */
  static String shortened(String wrapped) {
    List<String> lines = wrapped.lines().toList();
    if (lines.size() <= MOST_LINES) {
      return wrapped;
    }
    int end = MOST_LINES / 4;
    List<String> kept = new ArrayList<>(lines.subList(0, MOST_LINES - end - 1));
    kept.add("[" + (lines.size() - MOST_LINES + 1) + " more lines are left out]");
    kept.addAll(lines.subList(lines.size() - end, lines.size()));
    return String.join("\n", kept);
  }

  /** The text, broken at spaces into lines that fit a screen. */
  public static String wrapped(String text) {
    return wrapped(text, LINE_LENGTH);
  }

  /** The same, into lines of at most this many letters where the words allow. */
  public static String wrapped(String text, int length) {
    StringBuilder lines = new StringBuilder(text);
    int lineStart = 0;
    int lastSpace = -1;
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == '\n') {
        lineStart = i + 1;
      } else if (text.charAt(i) == ' ') {
        lastSpace = i;
      } else if (i - lineStart >= length && lastSpace > lineStart) {
        lines.setCharAt(lastSpace, '\n');
        lineStart = lastSpace + 1;
      }
    }
    return lines.toString();
  }
}
