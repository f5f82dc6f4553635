package org.fidmap.fiji.view;

import ij.IJ;
import ij.measure.ResultsTable;
import java.util.BitSet;
import java.util.List;
import org.fidmap.fiji.host.CommandRun;
import org.fidmap.fiji.host.Messages;
import org.fidmap.fiji.host.OptionDialog;
import org.fidmap.fiji.host.ResultTables;
import org.fidmap.fiji.host.TextWindows;
import org.fidmap.fiji.view.inspect.InspectorStart;
import org.fidmap.fiji.view.inspect.InspectorWindow;
import org.fidmap.fiji.view.inspect.VoxelSource;
import org.fidmap.fiji.view.region.Region;
import org.fidmap.io.render.Hiding;
import org.fidmap.option.HidingOptions;
import org.fidmap.option.Option;
import org.fidmap.scan.Grid;
import org.fidmap.signal.InputException;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/**
 * The statistics of every map in an image's selection, and the fit of its aligned mean spectrum.
 */
@Plugin(type = Command.class, label = "Measure ROI...", headless = true)
public final class MeasureRoi extends HidingInputs {
  private static final Option<Boolean> ALL_SLICES =
      Option.flag(
          "all-slices",
          "All slices",
          "Take the selection in every slice, not only the current one.");

  /**
   * Pictures hide such voxels unless told otherwise, but a macro's numbers cover what it selects.
   */
  private static final Option<Boolean> HIDE_DOUBTFUL =
      Option.flag(
          "hide-doubtful",
          "Hide doubtful voxels",
          "Leave out voxels whose centre lies outside the excited volume, or whose B0 is in doubt.");

  @Parameter(required = false, persist = false)
  Boolean all_slices;

  @Parameter(required = false, persist = false)
  Boolean hide_doubtful;

  /** A row for each map and frame. */
  @Parameter(type = ItemIO.OUTPUT)
  ResultsTable table;

  private String remark = "";
  private Runnable inspecting = () -> {};

  @Override
  protected List<Option<?>> options() {
    return List.of(
        ALL_SLICES,
        HidingOptions.MAX_SD,
        HidingOptions.MAX_RESIDUAL,
        HidingOptions.POOR_FITS,
        HIDE_DOUBTFUL);
  }

  @Override
  protected void ask(CommandRun call) {
    ActiveImage active = new ActiveImage(call.image());
    int count = voxels(active, false).cardinality();
    call.answer(
        active
            .hiding()
            .settings()
            .with(HIDE_DOUBTFUL, Boolean.toString(active.hiding().doubtful())));
    call.ask(
        new OptionDialog(call)
            .say(
                "Measures every map and fits the aligned mean spectrum. Voxels in this slice: "
                    + count
                    + ".")
            .add(options()));
  }

  @Override
  protected void compute(CommandRun call) {
    ActiveImage active = new ActiveImage(call.image());
    BitSet voxels = voxels(active, call.settings().get(ALL_SLICES));
    boolean keeping = !call.settings().get(HIDE_DOUBTFUL);
    Hiding hiding =
        Hiding.of(call.settings().with(HidingOptions.SHOW_DOUBTFUL, Boolean.toString(keeping)));
    String inFront = active.entry().map(entry -> entry.subject().name()).orElse("");
    // A person's last measurement is kept in another window; a macro's loop must not open many.
    table = call.interactive() ? ResultTables.lasting() : ResultTables.replaceable();
    Region region = new Region(active.result(), voxels, hiding, inFront, call.progress());
    region.statistics().fill(table);
    remark = region.averaged(active.frame()) == 0 ? region.whyNoMean() : "";
    if (call.interactive()) {
      VoxelSource source = active.inspected(call);
      InspectorStart start = active.start(source.outline().grid(), hiding, voxels);
      inspecting = () -> InspectorWindow.open(source, start);
    }
  }

  @Override
  protected void show(boolean interactive) {
    // The inspector fills a small screen, so it goes first and the table lies on top.
    inspecting.run();
    if (!remark.isEmpty()) {
      TextWindows.write(TextWindows.LOG, () -> IJ.log(Messages.wrapped("FIDMap: " + remark)));
    }
    ResultTables.showAsResults(table);
    if (interactive) {
      TextWindows.raise(TextWindows.RESULTS);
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
