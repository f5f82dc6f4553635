package org.fidmap.run;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fidmap.io.result.MaskedPaths;
import org.fidmap.option.Option;
import org.fidmap.option.Options;
import org.fidmap.option.Settings;
import org.fidmap.signal.InputException;

/** Turns what a user typed into a path. */
public final class UserPaths {
  private UserPaths() {}

  public static Path of(String text) {
    if (text.isEmpty()) {
      throw new InputException("a path is empty; give the name of a file or folder");
    }
    if (MaskedPaths.isMasked(text)) {
      throw new InputException(
          MaskedPaths.fileName(text)
              + ", which an earlier fit used, has moved or changed; name it again, or put it beside that fit's folder");
    }
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new InputException(explain(e), e);
    }
  }

  /** The file or folder that an option names. */
  public static Optional<Path> of(Settings settings, Option<String> option) {
    return settings.find(option).map(UserPaths::of);
  }

  /** The files that options name, as far as they were found. */
  static List<Path> files(Settings settings) {
    List<Path> files = new ArrayList<>();
    for (Option<?> option : Options.RECORDED) {
      String text = settings.text(option);
      if (option.namesFile(text) && !MaskedPaths.isMasked(text)) {
        files.add(of(text));
      }
    }
    return files;
  }

  /** The settings with every file named so that it is found from any working folder. */
  public static Settings absolute(Settings settings) {
    Settings changed = settings;
    for (Option<?> option : Options.RECORDED) {
      String text = settings.text(option);
      if (option.namesFile(text) && Files.exists(of(text))) {
        changed = changed.with(option, of(text).toAbsolutePath().toString());
      }
    }
    return changed;
  }

  static String explain(InvalidPathException e) {
    return e.getInput()
        + " is no usable path ("
        + e.getReason()
        + "); rename it, or if it has accents use a UTF-8 locale, as with LC_ALL=C.UTF-8";
  }
}
