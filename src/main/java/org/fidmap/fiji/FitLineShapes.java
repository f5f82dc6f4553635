package org.fidmap.fiji;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fidmap.fiji.host.CommandRun;
import org.fidmap.fiji.host.FitLink;
import org.fidmap.fiji.host.LayoutOptions;
import org.fidmap.fiji.host.MissingOptionsException;
import org.fidmap.fiji.host.OptionDialog;
import org.fidmap.fiji.host.ScanImages;
import org.fidmap.fiji.view.map.MapImages;
import org.fidmap.io.result.ResultFolder;
import org.fidmap.option.Option;
import org.fidmap.option.Options;
import org.fidmap.option.RunOptions;
import org.fidmap.option.ScanOptions;
import org.fidmap.option.Settings;
import org.fidmap.run.FitRun;
import org.fidmap.run.UserPaths;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Fits a scan, inside its selection if it has one. */
@Plugin(type = Command.class, label = "Fit Line Shapes...", headless = true)
public final class FitLineShapes extends FitInputs {
  private static final List<Option<?>> FOR_PLAIN_IMAGES =
      joined(LayoutOptions.ALL, List.of(ScanOptions.DWELL, ScanOptions.MHZ, ScanOptions.NUCLEUS));

  @Parameter(required = false, persist = false)
  ImagePlus image;

  @Parameter(required = false, persist = false)
  File water_reference;

  @Parameter(required = false, persist = false)
  File grey_matter;

  @Parameter(required = false, persist = false)
  File white_matter;

  @Parameter(required = false, persist = false)
  File csf;

  @Parameter(required = false, persist = false)
  String layout;

  @Parameter(required = false, persist = false)
  String imaginary;

  @Parameter(required = false, persist = false)
  String time_axis;

  /** The details, the classes and the amplitudes, in that order. */
  @Parameter(type = ItemIO.OUTPUT)
  List<ImagePlus> maps;

  /** A row for each line in each voxel. */
  @Parameter(type = ItemIO.OUTPUT)
  ResultsTable table;

  /** What may be wrong, in whole sentences. */
  @Parameter(type = ItemIO.OUTPUT)
  List<String> warnings;

  private Optional<Path> folder = Optional.empty();

  @Override
  protected List<Option<?>> options() {
    return joined(Options.FIT, LayoutOptions.ALL);
  }

  @Override
  protected void ask(CommandRun call) {
    if (!call.hasImage()) {
      call.useImage(OpenSpectroscopy.askAndOpen());
    }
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
            .check(settings -> check(source, settings))
            .beside(fields -> new PreviewPanel(source, fields)));
  }

  @Override
  protected void compute(CommandRun call) {
    FitSource source = FitSource.behind(call.image());
    FitRun run = source.confined(call.askingAsNeeded(source::fitting));
    source.remember(call.settings());
    FitLink link = new FitLink(source.name(), run.run(call.progress()));
    link.attachTo(source.image());
    maps = MapImages.of(link);
    maps.forEach(map -> FitLink.setScan(map, source.image()));
    table = FitTable.of(link.fit());
    warnings = FitLog.warnings(link.fit().notes());
    folder = UserPaths.of(call.settings(), RunOptions.OUT);
  }

  @Override
  protected void show(boolean interactive) {
    FitWindows.show(maps, table, interactive);
    folder.ifPresent(FitLog::saved);
  }

  private static void check(FitSource source, Settings settings) {
    try {
      source.fitting(settings).run().check();
    } catch (MissingOptionsException askedForNext) {
      UserPaths.of(settings, RunOptions.OUT)
          .ifPresent(
              folder -> ResultFolder.checkTarget(folder, settings.get(RunOptions.OVERWRITE)));
    }
  }
}
