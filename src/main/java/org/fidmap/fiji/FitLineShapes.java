package org.fidmap.fiji;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import org.fidmap.fiji.host.FitLink;
import org.fidmap.fiji.host.Invocation;
import org.fidmap.fiji.host.LayoutOptions;
import org.fidmap.fiji.host.OptionCommand;
import org.fidmap.fiji.host.OptionDialog;
import org.fidmap.fiji.host.ScanImages;
import org.fidmap.io.result.ResultFolder;
import org.fidmap.option.Option;
import org.fidmap.option.Options;
import org.fidmap.option.RunOptions;
import org.fidmap.option.ScanOptions;
import org.fidmap.option.Settings;
import org.fidmap.run.FitRun;
import org.fidmap.run.UserPaths;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/**
 * Fits the active scan, inside its selection if it has one. Its outputs are {@code maps}, a list of
 * ImagePlus, and {@code table}, a ResultsTable.
 */
@Plugin(type = Command.class, label = "Fit Line Shapes...")
public final class FitLineShapes extends OptionCommand {
  private static final List<Option<?>> FOR_PLAIN_IMAGES =
      joined(LayoutOptions.ALL, List.of(ScanOptions.DWELL, ScanOptions.MHZ, ScanOptions.NUCLEUS));

  @Override
  protected List<Option<?>> options() {
    return joined(Options.FIT, LayoutOptions.ALL);
  }

  @Override
  protected void ask(Invocation call) {
    FitSource source = FitSource.behind(call.image());
    ScanImages.checkHoldsFids(source.image());
    call.answer(source.lastSettings());
    OptionDialog dialog = new OptionDialog(call).say(source.describe());
    if (!ScanImages.isScan(source.image())) {
      dialog.add(FOR_PLAIN_IMAGES);
    }
    List<Option<?>> offered = new ArrayList<>(Options.FIT);
    if (ScanImages.openedWith(source.image()).get(ScanOptions.CONJUGATE)) {
      offered.remove(ScanOptions.CONJUGATE);
    }
    dialog.add(List.of(RunOptions.OUT, RunOptions.OVERWRITE));
    FitFields.add(dialog, offered);
    call.ask(
        dialog
            .check(FitLineShapes::checkFolder)
            .beside(fields -> new PreviewPanel(source, fields)));
  }

  @Override
  protected void execute(Invocation call) {
    FitSource source = FitSource.behind(call.image());
    FitRun run = source.confined(call.askingAsNeeded(source::fitting));
    source.remember(call.settings());
    FitRun.Outcome outcome = run.run(call.progress());
    FitLink link = new FitLink(source.name(), outcome.fit(), outcome.prepared());
    link.attachTo(source.image());
    for (ImagePlus map : FitWindows.show(call, link)) {
      source.standBehind(map);
    }
    UserPaths.of(call.settings(), RunOptions.OUT).ifPresent(FitLog::saved);
  }

  private static void checkFolder(Settings settings) {
    UserPaths.of(settings, RunOptions.OUT)
        .ifPresent(folder -> ResultFolder.checkTarget(folder, settings.get(RunOptions.OVERWRITE)));
  }
}
