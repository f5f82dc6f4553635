package org.fidmap.cli;

import java.nio.file.Path;
import java.util.List;
import org.fidmap.option.RunOptions;
import org.fidmap.option.Settings;
import org.fidmap.run.UserPaths;
import org.fidmap.signal.InputException;

/** A subcommand's parsed arguments. The settings hold only the options that were given. */
record Arguments(List<String> operands, Settings settings) {
  Path path(int operand) {
    return UserPaths.of(operands.get(operand));
  }

  /** The folder that {@code --out} names, for a command that needs one. */
  Path folder(String content) {
    return UserPaths.of(settings, RunOptions.OUT)
        .orElseThrow(
            () -> new InputException("no folder was given for " + content + "; add --out DIR"));
  }
}
