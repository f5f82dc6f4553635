package org.fidmap.fiji;

import ij.IJ;
import ij.ImagePlus;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.fidmap.fiji.host.CommandRun;
import org.fidmap.fiji.host.FitLink;
import org.fidmap.fiji.host.OptionCommand;
import org.fidmap.fiji.host.OptionDialog;
import org.fidmap.io.result.ResultFolder;
import org.fidmap.option.Option;
import org.fidmap.option.RunOptions;
import org.fidmap.run.FitRun;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Writes the fit behind an image to a result folder, as if the fit had named one. */
@Plugin(type = Command.class, label = "Save Results...", headless = true)
public final class SaveResults extends OptionCommand {

  @Parameter(required = false, persist = false)
  ImagePlus image;

  @Parameter(required = false, persist = false)
  File out;

  @Parameter(required = false, persist = false)
  Boolean overwrite;

  /** The result folder. */
  @Parameter(type = ItemIO.OUTPUT)
  File folder;

  @Override
  protected List<Option<?>> options() {
    return List.of(RunOptions.OUT, RunOptions.OVERWRITE);
  }

  @Override
  protected void ask(CommandRun call) {
    call.ask(
        new OptionDialog(call)
            .say(
                "Saves the tables, maps and report of " + FitLink.behind(call.image()).name() + ".")
            .add(options())
            .check(
                settings ->
                    ResultFolder.checkTarget(
                        Inputs.path(settings, RunOptions.OUT),
                        settings.get(RunOptions.OVERWRITE))));
  }

  @Override
  protected void compute(CommandRun call) {
    FitLink link = FitLink.behind(call.image());
    Scan prepared = link.prepared();
    if (prepared == null) {
      throw new InputException(
          "The scan of "
              + link.name()
              + " is not at hand. Copy its result folder instead, or name the scan in Open Results...");
    }
    Path target = Inputs.path(call.settings(), RunOptions.OUT);
    FitRun.write(
        new FitRun.Outcome(link.fit(), prepared, link.origin()),
        target,
        call.settings().get(RunOptions.OVERWRITE),
        call.progress());
    folder = target.toFile();
  }

  @Override
  protected void show(boolean interactive) {
    FitLog.saved(folder.toPath());
    IJ.showStatus("Saved in " + folder);
  }
}
