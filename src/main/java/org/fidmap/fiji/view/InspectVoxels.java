package org.fidmap.fiji.view;

import ij.ImagePlus;
import java.awt.GraphicsEnvironment;
import java.util.BitSet;
import java.util.List;
import org.fidmap.fiji.host.CommandRun;
import org.fidmap.fiji.host.LayoutOptions;
import org.fidmap.fiji.host.ScanInputs;
import org.fidmap.fiji.view.inspect.InspectorStart;
import org.fidmap.fiji.view.inspect.InspectorWindow;
import org.fidmap.fiji.view.inspect.VoxelSource;
import org.fidmap.option.Option;
import org.fidmap.option.ScanOptions;
import org.fidmap.scan.Grid;
import org.fidmap.signal.InputException;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Opens the inspector on the active scan or map. */
@Plugin(type = Command.class, label = "Inspect Voxels")
public final class InspectVoxels extends ScanInputs {
  @Parameter(required = false, persist = false)
  ImagePlus image;

  @Parameter(required = false, persist = false)
  String layout;

  @Parameter(required = false, persist = false)
  String imaginary;

  @Parameter(required = false, persist = false)
  String time_axis;

  private Runnable opening = () -> {};

  @Override
  protected List<Option<?>> options() {
    return joined(LayoutOptions.ALL, ScanOptions.ALL);
  }

  @Override
  protected void ask(CommandRun call) {
    // Only an image that FIDMap did not open raises questions, and they are put as they arise.
  }

  @Override
  protected boolean recordable() {
    return false;
  }

  @Override
  protected void compute(CommandRun call) {
    if (GraphicsEnvironment.isHeadless()) {
      throw new InputException(
          "The inspector needs a display. The report.html of a result shows fits without one.");
    }
    ActiveImage active = new ActiveImage(call.image());
    VoxelSource source = active.inspected(call);
    Grid grid = source.outline().grid();
    BitSet selected = active.selection(grid, false).orElseGet(BitSet::new);
    InspectorStart start = active.start(grid, active.hiding(), selected);
    opening = () -> InspectorWindow.open(source, start);
  }

  @Override
  protected void show(boolean interactive) {
    opening.run();
  }
}
