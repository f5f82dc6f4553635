package org.fidmap.fiji;

import ij.io.OpenDialog;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.fidmap.fiji.host.Invocation;
import org.fidmap.fiji.host.OptionCommand;
import org.fidmap.fiji.host.ScanLink;
import org.fidmap.option.Option;
import org.fidmap.option.ScanOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Scan;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Opens a spectroscopy file as a hyperstack. Its output is {@code scan}, an ImagePlus. */
@Plugin(type = Command.class, label = "Open Spectroscopy...")
public final class OpenSpectroscopy extends OptionCommand {
  static final Option<String> INPUT =
      Option.text("input", "Scan", "The scan's file or folder.", Option.Kind.FILE);

  @Override
  protected List<Option<?>> options() {
    return joined(List.of(INPUT), ScanOptions.ALL);
  }

  @Override
  protected void ask(Invocation call) {
    String path = new OpenDialog(call.title()).getPath();
    if (path == null) {
      throw new CancellationException("cancelled");
    }
    call.answer(Settings.DEFAULTS.with(INPUT, path));
  }

  @Override
  protected void execute(Invocation call) {
    Path file = Inputs.path(call.settings(), INPUT).toAbsolutePath().normalize();
    Scan scan = call.askingAsNeeded(settings -> Inputs.open(file, settings));
    ScanLink link = new ScanLink(scan, file, Inputs.facts(call.settings()));
    ScanWindow.show(call, String.valueOf(file.getFileName()), link);
  }
}
