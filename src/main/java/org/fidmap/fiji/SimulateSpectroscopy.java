package org.fidmap.fiji;

import java.util.List;
import org.fidmap.fiji.host.Invocation;
import org.fidmap.fiji.host.OptionCommand;
import org.fidmap.fiji.host.ScanLink;
import org.fidmap.option.Option;
import org.fidmap.option.Settings;
import org.fidmap.option.SimulateOptions;
import org.fidmap.scan.phantom.Phantoms;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Opens a simulated phantom as a hyperstack. Its output is {@code scan}, an ImagePlus. */
@Plugin(type = Command.class, label = "Simulate Spectroscopy...")
public final class SimulateSpectroscopy extends OptionCommand {
  @Override
  protected List<Option<?>> options() {
    return SimulateOptions.ALL;
  }

  @Override
  protected void execute(Invocation call) {
    Settings settings = call.settings();
    ScanLink link = new ScanLink(Phantoms.of(settings).scan(), null, Settings.DEFAULTS);
    ScanWindow.show(call, settings.get(SimulateOptions.PHANTOM) + " phantom", link);
  }
}
