package org.fidmap.fiji;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.util.List;
import java.util.function.Supplier;
import javax.swing.JPanel;
import javax.swing.JSpinner;
import javax.swing.SpinnerNumberModel;
import org.fidmap.fiji.host.FieldWatcher;
import org.fidmap.fiji.host.FirstVoxel;
import org.fidmap.fiji.host.Messages;
import org.fidmap.fiji.view.voxel.VoxelPlot;
import org.fidmap.fiji.widget.Background;
import org.fidmap.fiji.widget.Look;
import org.fidmap.io.render.VoxelData;
import org.fidmap.mapping.pipeline.VoxelPreview;
import org.fidmap.option.ConcentrationOptions;
import org.fidmap.option.FitOptions;
import org.fidmap.option.Option;
import org.fidmap.option.PriorOptions;
import org.fidmap.option.RunOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Grid;
import org.fidmap.signal.Progress;
import org.jspecify.annotations.Nullable;

/** The fit of one voxel, which follows the dialog's fields. It is made off the event thread. */
@SuppressWarnings("serial")
final class PreviewPanel extends JPanel {

  private record Place(int x, int y, int z) {}

  private record Ready(String settings, VoxelPreview preview, int typical) {}

  private record Shown(Place place, VoxelData data) {}

  /** These act on what follows a voxel's fit, so a change of them need not wait for a new one. */
  private static final List<Option<?>> AFTER_THE_FIT =
      List.of(
          RunOptions.OUT,
          RunOptions.OVERWRITE,
          FitOptions.RECORD_PATHS,
          PriorOptions.RATIO_TO,
          PriorOptions.WATER_MM,
          PriorOptions.RELAXATION_FACTOR,
          PriorOptions.PROTONS,
          PriorOptions.PH_PK,
          PriorOptions.PH_ACID_PPM,
          PriorOptions.PH_BASE_PPM,
          ConcentrationOptions.GREY_MATTER,
          ConcentrationOptions.WHITE_MATTER,
          ConcentrationOptions.CSF,
          ConcentrationOptions.RELAXATION_TIMES);

  private final FitSource source;

  private final VoxelPlot plot = new VoxelPlot();
  private final Background background = new Background();
  private final FieldWatcher watcher;
  private final JSpinner x;
  private final JSpinner y;
  private final JSpinner z;
  private final Rectangle bounds;
  private final Place middle;

  /** Only the background thread uses it. */
  private volatile @Nullable Ready ready;

  /** Until the user or the first preview has chosen a voxel. */
  private boolean unchosen = true;

  PreviewPanel(FitSource source, Supplier<Settings> fields) {
    super(new BorderLayout());
    this.source = source;

    bounds = source.bounds();
    x = spinner("x", bounds.x + bounds.width / 2, source.image().getWidth());
    y = spinner("y", bounds.y + bounds.height / 2, source.image().getHeight());
    z = spinner("z", source.active().getZ() - 1, source.image().getNSlices());
    add(
        Look.row(Look.label("Preview of voxel  x"), x, Look.label("y"), y, Look.label("z"), z),
        BorderLayout.NORTH);
    for (JSpinner spinner : List.of(x, y, z)) {
      spinner.addChangeListener(event -> unchosen = false);
    }
    middle = place();
    add(plot);
    setPreferredSize(new Dimension(620, 400));
    watcher =
        new FieldWatcher(
            this,
            background,
            () -> ofTheFit(fields.get()),
            () -> place().toString(),
            plot::displayFailure);
    watcher.onChange(this::follow);
  }

  /** The settings that can change what the preview draws. */
  private static Settings ofTheFit(Settings all) {
    Settings settings = all;
    for (Option<?> option : AFTER_THE_FIT) {
      settings = settings.with(option, "");
    }
    return settings;
  }

  private void follow(Settings settings) {
    Place place = place();
    boolean seek = unchosen;
    plot.displayBusy("Fitting...");
    background.run(
        progress -> fit(settings, place, seek, progress),
        shown -> display(settings, shown),
        words -> plot.displayFailure(Messages.withMacroKeys(words)));
  }

  private Place place() {
    return new Place((int) x.getValue(), (int) y.getValue(), (int) z.getValue());
  }

  private Shown fit(Settings settings, Place asked, boolean seek, Progress progress) {
    Ready known = ready;
    if (known == null || !known.settings().equals(settings.toString())) {
      FitSource.Fitting fitting = source.fitting(settings);
      int typical = FirstVoxel.of(fitting.scan(), voxel(fitting.grid(), middle), bounds);
      known = new Ready(settings.toString(), fitting.run().preview(typical, progress), typical);
      ready = known;
    }
    Grid grid = known.preview().scan().grid();
    int voxel = seek ? known.typical() : voxel(grid, asked);
    Place place = new Place(grid.x(voxel), grid.y(voxel), grid.z(voxel));
    return new Shown(place, VoxelData.of(known.preview(), voxel, 0));
  }

  /** Z may turn out to hold time or pairs of planes, rather than slices. */
  private static int voxel(Grid grid, Place place) {
    return grid.index(place.x, place.y, Math.min(place.z, grid.nz() - 1));
  }

  private void display(Settings settings, Shown shown) {
    Place place = shown.place;
    if (unchosen) {
      unchosen = false;
      x.setValue(place.x);
      y.setValue(place.y);
      watcher.accept(settings);
    }
    plot.display("(" + place.x + ", " + place.y + ", " + place.z + ")", shown.data);
  }

  private static JSpinner spinner(String axis, int value, int size) {
    int inside = Math.max(0, Math.min(size - 1, value));
    JSpinner spinner = new JSpinner(new SpinnerNumberModel(inside, 0, size - 1, 1));
    ((JSpinner.DefaultEditor) spinner.getEditor()).getTextField().setColumns(3);
    spinner.setName(axis);
    spinner.setToolTipText(
        "Counted from 0. The whole run may class a line otherwise, as it pools neighbours.");
    spinner.setEnabled(size > 1);
    return spinner;
  }
}
