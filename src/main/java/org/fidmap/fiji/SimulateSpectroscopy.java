package org.fidmap.fiji;

import ij.ImagePlus;
import java.util.List;
import org.fidmap.fiji.host.CommandRun;
import org.fidmap.fiji.host.OptionCommand;
import org.fidmap.fiji.host.ScanLink;
import org.fidmap.option.Option;
import org.fidmap.option.Settings;
import org.fidmap.option.SimulateOptions;
import org.fidmap.phantom.Phantoms;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Makes a simulated phantom as a hyperstack. */
@Plugin(type = Command.class, label = "Simulate Spectroscopy...", headless = true)
public final class SimulateSpectroscopy extends OptionCommand {
  @Parameter(required = false, persist = false)
  String phantom;

  @Parameter(required = false, persist = false)
  Integer size;

  @Parameter(required = false, persist = false)
  Integer slices;

  @Parameter(required = false, persist = false)
  Integer points;

  @Parameter(required = false, persist = false)
  Integer frames;

  @Parameter(required = false, persist = false)
  Double noise;

  @Parameter(required = false, persist = false)
  Integer seed;

  /** A hyperstack with the real and imaginary parts as channels, and the FID along T. */
  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus scan;

  @Override
  protected List<Option<?>> options() {
    return SimulateOptions.ALL;
  }

  @Override
  protected void compute(CommandRun call) {
    Settings settings = call.settings();
    ScanLink link = new ScanLink(Phantoms.of(settings).scan(), null, Settings.DEFAULTS);
    scan =
        ScanWindow.image(settings.get(SimulateOptions.PHANTOM) + " phantom", link, call.progress());
  }

  @Override
  protected void show(boolean interactive) {
    ScanWindow.show(scan, List.of());
  }
}
