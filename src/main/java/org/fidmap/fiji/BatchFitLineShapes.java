package org.fidmap.fiji;

import ij.IJ;
import ij.measure.ResultsTable;
import java.io.File;
import java.util.List;
import org.fidmap.fiji.host.CommandRun;
import org.fidmap.fiji.host.OptionDialog;
import org.fidmap.fiji.host.ResultTables;
import org.fidmap.option.BatchOptions;
import org.fidmap.option.Option;
import org.fidmap.option.Settings;
import org.fidmap.run.batch.Batch;
import org.fidmap.run.batch.ScanReport;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Fits every scan under a folder. A broken scan stops neither the others nor a macro. */
@Plugin(type = Command.class, label = "Batch Fit Line Shapes...", headless = true)
public final class BatchFitLineShapes extends FitInputs {
  private static final Option<String> INPUT =
      Option.text(
          "input",
          "Folder of scans",
          "The study. Files that are no scan are passed over.",
          Option.Kind.FOLDER);

  @Parameter(required = false, persist = false)
  File input;

  /** A row for each scan, with its status. */
  @Parameter(type = ItemIO.OUTPUT)
  ResultsTable table;

  @Override
  protected List<Option<?>> options() {
    return joined(List.of(INPUT), BatchOptions.LOCAL);
  }

  @Override
  protected void ask(CommandRun call) {
    OptionDialog dialog =
        new OptionDialog(call)
            .say("Fits every scan under a folder, and skips those that are done.")
            .add(List.of(INPUT, BatchOptions.OUT, BatchOptions.OVERWRITE));
    FitFields.add(dialog, options());
    call.ask(dialog.check(BatchFitLineShapes::checkFolders));
  }

  @Override
  protected void compute(CommandRun call) {
    Settings settings = call.settings();
    checkFolders(settings);
    Batch batch = Batch.of(Inputs.path(settings, INPUT), settings, call.progress());
    FitLog.line(
        "FIDMap: batch of "
            + batch.size()
            + " scans; other files passed over: "
            + batch.passedOver());
    List<ScanReport> reports =
        batch.run(call.progress(), report -> FitLog.detail(report.describe()));
    long faults = reports.stream().filter(report -> !report.hasResult()).count();
    String verdict = (reports.size() - faults) + " of " + reports.size() + " scans have a result";
    FitLog.detail((faults > 0 ? "Warning: only " : "") + verdict + ". See " + batch.indexFile());
    IJ.showStatus(verdict);
    table = FitTable.of(reports);
  }

  @Override
  protected void show(boolean interactive) {
    ResultTables.showAsResults(table);
  }

  private static void checkFolders(Settings settings) {
    Inputs.path(settings, INPUT);
    Inputs.path(settings, BatchOptions.OUT);
  }
}
