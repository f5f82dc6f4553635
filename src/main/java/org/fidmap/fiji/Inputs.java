package org.fidmap.fiji;

import java.nio.file.Path;
import org.fidmap.fiji.host.MissingOptionsException;
import org.fidmap.io.format.MissingFactsException;
import org.fidmap.io.format.ScanFiles;
import org.fidmap.option.Option;
import org.fidmap.option.ScanOptions;
import org.fidmap.option.Settings;
import org.fidmap.run.UserPaths;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;

/** The files that commands are given. */
final class Inputs {
  private Inputs() {}

  /** A path that the command cannot do without. */
  static Path path(Settings settings, Option<String> option) {
    return UserPaths.of(settings, option)
        .orElseThrow(
            () ->
                new InputException(
                    option.label()
                        + " is missing. In a macro, give "
                        + option.macroKey()
                        + "=[path]."));
  }

  /**
   * Opens a scan.
   *
   * @throws MissingOptionsException if the file lacks facts that the settings do not give
   */
  static Scan open(Path file, Settings settings) {
    try {
      return ScanFiles.open(file, settings);
    } catch (MissingFactsException e) {
      throw new MissingOptionsException(withoutRemedy(e), e.missing());
    }
  }

  /** The remedy names flags; a question names fields or keys instead. */
  private static String withoutRemedy(MissingFactsException e) {
    return String.valueOf(e.getMessage()).replaceFirst("; give --[a-z, -]+$", "") + ".";
  }

  /** Only the settings that add to or correct a scan's facts. */
  static Settings facts(Settings settings) {
    Settings facts = Settings.DEFAULTS;
    for (Option<?> option : ScanOptions.ALL) {
      if (!settings.isDefault(option)) {
        facts = facts.with(option, settings.text(option));
      }
    }
    return facts;
  }
}
