package org.fidmap.fiji;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.fidmap.fiji.host.CommandRun;
import org.fidmap.fiji.host.FitLink;
import org.fidmap.fiji.host.OptionCommand;
import org.fidmap.fiji.host.OptionDialog;
import org.fidmap.fiji.view.map.MapImages;
import org.fidmap.io.result.ResultFolder;
import org.fidmap.io.result.StoredResult;
import org.fidmap.mapping.ScanFit;
import org.fidmap.option.Option;
import org.fidmap.run.FitRun;
import org.fidmap.run.UserPaths;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Reads a result folder without fitting. */
@Plugin(type = Command.class, label = "Open Results...", headless = true)
public final class OpenResults extends OptionCommand {
  static final Option<String> INPUT =
      Option.text("input", "Result folder", "The folder that a fit wrote.", Option.Kind.FOLDER);
  private static final Option<String> SCAN =
      Option.text(
          "scan",
          "Scan, if moved",
          "Where the fitted scan is now, to show its spectra.",
          Option.Kind.FILE);

  @Parameter(required = false, persist = false)
  File input;

  @Parameter(required = false, persist = false)
  File scan;

  /** The details, the classes and the amplitudes, in that order. */
  @Parameter(type = ItemIO.OUTPUT)
  List<ImagePlus> maps;

  /** A row for each line in each voxel. */
  @Parameter(type = ItemIO.OUTPUT)
  ResultsTable table;

  /** What may be wrong, in whole sentences. */
  @Parameter(type = ItemIO.OUTPUT)
  List<String> warnings;

  @Override
  protected List<Option<?>> options() {
    return List.of(INPUT, SCAN);
  }

  @Override
  protected void ask(CommandRun call) {
    call.ask(new OptionDialog(call).add(options()).check(settings -> Inputs.path(settings, INPUT)));
  }

  @Override
  protected void compute(CommandRun call) {
    StoredResult stored = ResultFolder.read(Inputs.path(call.settings(), INPUT));
    String name = FitSource.withoutExtension(stored.origin().name());
    ScanFit fit = stored.fit();
    Optional<Path> moved = UserPaths.of(call.settings(), SCAN);
    Scan prepared = null;
    try {
      prepared =
          moved.isPresent()
              ? FitRun.reopen(moved.get(), stored.origin(), fit.settings(), call.progress())
              : FitRun.reopen(stored, call.progress());
    } catch (InputException e) {
      // The maps are worth having without the spectra, unless the user named the scan.
      if (moved.isPresent()) {
        throw e;
      }
      String warning =
          "The spectra cannot be shown: "
              + e.getMessage()
              + ". If the scan has moved, name it in Open Results.";
      fit = fit.withNotes(fit.notes().warning(warning));
    }
    maps = MapImages.of(new FitLink(name, fit, prepared, stored.origin()));
    table = FitTable.of(fit);
    warnings = FitLog.warnings(fit.notes());
  }

  @Override
  protected void show(boolean interactive) {
    FitWindows.show(maps, table, interactive);
  }
}
