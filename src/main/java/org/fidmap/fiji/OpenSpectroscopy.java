package org.fidmap.fiji;

import ij.ImagePlus;
import ij.io.OpenDialog;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.fidmap.fiji.host.CommandRun;
import org.fidmap.fiji.host.MenuBridge;
import org.fidmap.fiji.host.ScanInputs;
import org.fidmap.fiji.host.ScanLink;
import org.fidmap.option.Option;
import org.fidmap.option.ScanOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Scan;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Opens a spectroscopy file as a hyperstack. */
@Plugin(type = Command.class, label = "Open Spectroscopy...", headless = true)
public final class OpenSpectroscopy extends ScanInputs {
  static final Option<String> INPUT =
      Option.text("input", "Scan", "The scan's file or folder.", Option.Kind.FILE);

  @Parameter(required = false, persist = false)
  File input;

  /** A hyperstack with the real and imaginary parts as channels, and the FID along T. */
  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus scan;

  /** What may be wrong, in whole sentences. */
  @Parameter(type = ItemIO.OUTPUT)
  List<String> warnings;

  @Override
  protected List<Option<?>> options() {
    return joined(List.of(INPUT), ScanOptions.ALL);
  }

  @Override
  protected void ask(CommandRun call) {
    call.answer(chosenFile());
  }

  @Override
  protected void compute(CommandRun call) {
    Path file = Inputs.path(call.settings(), INPUT).toAbsolutePath().normalize();
    Scan opened = call.askingAsNeeded(settings -> Inputs.open(file, settings));
    ScanLink link = new ScanLink(opened, file, Inputs.facts(call.settings()));
    scan = ScanWindow.image(String.valueOf(file.getFileName()), link, call.progress());
    warnings = FitLog.warnings(opened.notes());
  }

  @Override
  protected void show(boolean interactive) {
    ScanWindow.show(scan, warnings);
  }

  /** Runs this command for another that finds no image. The recorder gets both. */
  static ImagePlus askAndOpen() {
    OpenSpectroscopy command = new OpenSpectroscopy();
    if (!MenuBridge.run(command, chosenFile())) {
      throw new CancellationException("not opened");
    }
    return command.scan;
  }

  private static Settings chosenFile() {
    String path = new OpenDialog("Open Spectroscopy").getPath();
    if (path == null) {
      throw new CancellationException("cancelled");
    }
    return Settings.DEFAULTS.with(INPUT, path);
  }
}
