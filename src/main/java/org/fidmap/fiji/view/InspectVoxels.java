package org.fidmap.fiji.view;

import java.awt.GraphicsEnvironment;
import java.util.BitSet;
import java.util.List;
import org.fidmap.fiji.host.Invocation;
import org.fidmap.fiji.host.LayoutOptions;
import org.fidmap.fiji.host.OptionCommand;
import org.fidmap.fiji.view.inspect.Inspected;
import org.fidmap.fiji.view.inspect.InspectorWindow;
import org.fidmap.option.Option;
import org.fidmap.option.ScanOptions;
import org.fidmap.scan.Grid;
import org.fidmap.signal.InputException;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Opens the inspector on the active scan or map. */
@Plugin(type = Command.class, label = "Inspect Voxels")
public final class InspectVoxels extends OptionCommand {
  @Override
  protected List<Option<?>> options() {
    return joined(LayoutOptions.ALL, ScanOptions.ALL);
  }

  @Override
  protected void ask(Invocation call) {
    // Only an image that FIDMap did not open raises questions, and they are put as they arise.
  }

  @Override
  protected boolean recordable() {
    return false;
  }

  @Override
  protected void execute(Invocation call) {
    if (GraphicsEnvironment.isHeadless()) {
      throw new InputException(
          "The inspector needs a display. The report.html of a result shows fits without one.");
    }
    ActiveImage active = new ActiveImage(call.image());
    Inspected source = active.inspected(call);
    Grid grid = source.outline().grid();
    BitSet selected = active.selection(grid, false).orElseGet(BitSet::new);
    InspectorWindow.open(source, active.start(grid, active.hiding(), selected));
  }
}
