package org.fidmap.fiji.view;

import ij.measure.ResultsTable;
import java.util.BitSet;
import java.util.List;
import org.fidmap.fiji.host.Invocation;
import org.fidmap.fiji.host.OptionCommand;
import org.fidmap.fiji.host.OptionDialog;
import org.fidmap.fiji.host.ResultTables;
import org.fidmap.fiji.view.inspect.Inspected;
import org.fidmap.fiji.view.inspect.InspectorWindow;
import org.fidmap.fiji.view.map.Hiding;
import org.fidmap.fiji.view.region.Region;
import org.fidmap.option.Option;
import org.fidmap.scan.Grid;
import org.fidmap.signal.InputException;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/**
 * The statistics of every map in the active image's selection, and the fit of its aligned mean
 * spectrum. Its output is {@code table}, a ResultsTable.
 */
@Plugin(type = Command.class, label = "Measure ROI...")
public final class MeasureRoi extends OptionCommand {
  private static final Option<Boolean> ALL_SLICES =
      Option.flag(
          "all-slices",
          "All slices",
          "Take the selection in every slice, not only the current one.");

  @Override
  protected List<Option<?>> options() {
    return joined(List.of(ALL_SLICES), HidingOptions.ALL);
  }

  @Override
  protected void ask(Invocation call) {
    ActiveImage active = new ActiveImage(call.image());
    int count = voxels(active, false).cardinality();
    call.answer(HidingOptions.write(active.hiding()));
    call.ask(
        new OptionDialog(call)
            .say(
                "Measures every map and fits the aligned mean spectrum. Voxels in this slice: "
                    + count
                    + ".")
            .add(options()));
  }

  @Override
  protected void execute(Invocation call) {
    ActiveImage active = new ActiveImage(call.image());
    BitSet voxels = voxels(active, call.settings().get(ALL_SLICES));
    Hiding hiding = HidingOptions.read(call.settings());
    // A person's last measurement is kept in another window; a macro's loop must not open many.
    ResultsTable table = call.interactive() ? ResultTables.lasting() : ResultTables.replaceable();
    new Region(active.result(), voxels, hiding, call.progress()).statistics().fill(table);
    ResultTables.showAsResults(table);
    call.output("table", table);
    if (call.interactive()) {
      Inspected source = active.inspected(call);
      InspectorWindow.open(source, active.start(source.outline().grid(), hiding, voxels));
    }
  }

  private static BitSet voxels(ActiveImage active, boolean allSlices) {
    Grid grid = active.result().fit().grid();
    return active
        .selection(grid, allSlices)
        .filter(voxels -> !voxels.isEmpty())
        .orElseThrow(
            () ->
                new InputException(
                    active.image().getTitle()
                        + " has no selection that holds a voxel. Draw one on a map or an overlay"
                        + " that has not been cropped or resized."));
  }
}
