package org.fidmap.fiji;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.fidmap.fiji.host.FitLink;
import org.fidmap.fiji.host.Invocation;
import org.fidmap.fiji.host.OptionCommand;
import org.fidmap.fiji.host.OptionDialog;
import org.fidmap.io.result.ResultFolder;
import org.fidmap.io.result.StoredResult;
import org.fidmap.option.Option;
import org.fidmap.run.FitRun;
import org.fidmap.run.UserPaths;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Shows a result folder without fitting. Its outputs are those of {@link FitLineShapes}. */
@Plugin(type = Command.class, label = "Open Results...")
public final class OpenResults extends OptionCommand {
  static final Option<String> INPUT =
      Option.text("input", "Result folder", "The folder that a fit wrote.", Option.Kind.FOLDER);
  private static final Option<String> SCAN =
      Option.text(
          "scan",
          "Scan, if moved",
          "Where the fitted scan is now, to show its spectra.",
          Option.Kind.FILE);

  @Override
  protected List<Option<?>> options() {
    return List.of(INPUT, SCAN);
  }

  @Override
  protected void ask(Invocation call) {
    call.ask(new OptionDialog(call).add(options()).check(settings -> Inputs.path(settings, INPUT)));
  }

  @Override
  protected void execute(Invocation call) {
    StoredResult stored = ResultFolder.read(Inputs.path(call.settings(), INPUT));
    String name = FitSource.withoutExtension(stored.origin().name());
    FitWindows.show(call, new FitLink(name, stored.fit(), prepared(stored, name, call)));
  }

  /** The maps are worth having without the spectra, unless the user named the scan. */
  private static @Nullable Scan prepared(StoredResult stored, String name, Invocation call) {
    Optional<Path> moved = UserPaths.of(call.settings(), SCAN);
    if (moved.isPresent()) {
      return FitRun.reopen(moved.get(), stored.origin(), stored.fit().settings(), call.progress());
    }
    try {
      return FitRun.reopen(stored, call.progress());
    } catch (InputException e) {
      FitLog.warnings(
          name,
          Notes.NONE.warning(
              "The spectra cannot be shown: "
                  + e.getMessage()
                  + ". If the scan has moved, name it in Open Results."));
      return null;
    }
  }
}
