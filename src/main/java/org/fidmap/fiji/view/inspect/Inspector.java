package org.fidmap.fiji.view.inspect;

import ij.measure.ResultsTable;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Insets;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import org.fidmap.fiji.host.TextWindows;
import org.fidmap.fiji.view.inspect.VoxelSource.Outline;
import org.fidmap.fiji.view.map.ColourBar;
import org.fidmap.fiji.view.map.MapChooser;
import org.fidmap.fiji.view.map.MapLayer;
import org.fidmap.fiji.view.region.Region;
import org.fidmap.fiji.view.voxel.VoxelPanel;
import org.fidmap.fiji.widget.Background;
import org.fidmap.fiji.widget.Look;
import org.fidmap.fiji.widget.WarningBanner;
import org.fidmap.io.anatomy.Anatomy;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.option.FigureOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Grid;
import org.jspecify.annotations.Nullable;

/** A map on the left, and on the right the voxel or region that is chosen in it. */
@SuppressWarnings("serial")
final class Inspector extends JPanel {
  /** A region is measured again only when one of these changes. */
  private record Request(BitSet voxels, Hiding hiding, String ratio) {}

  private final VoxelSource source;
  private final Outline outline;
  private final VoxelSelection place;
  private final MapCanvas canvas;
  private final @Nullable MapChooser chooser;
  private final VoxelPanel panel;
  private final ColourBar bar = new ColourBar();
  private final JTextArea readout = Look.paragraph("", 2);
  private final JButton statistics =
      Look.control(
          new JButton("ROI statistics"),
          "ROI statistics",
          "Drag over some voxels, then put the statistics of every map in a table");
  private final JButton export =
      Look.control(
          new JButton("Export Figure..."),
          "Export",
          "Save maps with the fit of the voxel or of a rectangular region");
  private final Background mapWork = new Background();
  private final Background voxelWork = new Background();
  private final Background tableWork = new Background();
  private @Nullable MapLayer layer;
  private @Nullable Request request;
  private @Nullable Region region;

  Inspector(
      VoxelSource source,
      Outline outline,
      InspectorStart start,
      int voxel,
      Consumer<String> complain) {
    super(new BorderLayout(8, 4));
    this.source = source;
    this.outline = outline;
    Grid grid = outline.grid();
    place = new VoxelSelection(grid, outline.frames());

    place.set(
        voxel, start.frame(), start.voxels().cardinality() > 1 ? start.voxels() : new BitSet());
    canvas = new MapCanvas(grid, place);
    MapCatalogue maps = outline.maps();
    MapChooser lists = maps == null ? null : new MapChooser(maps);
    chooser = lists;
    panel = new VoxelPanel(lists == null ? line -> {} : lists::chooseLine);
    if (lists != null) {
      lists.choose(start.map() == null ? lists.entry() : start.map());
      lists.choose(start.hiding());
      lists.onChange(this::showMap);
    }
    if (outline.usualShifts() != null) {
      panel.setUsualShifts(outline.usualShifts());
    }
    AnatomyControls backdrop = new AnatomyControls(outline, canvas, complain);
    Anatomy anatomy = start.anatomy();
    if (anatomy != null) {
      backdrop.load(() -> anatomy);
    }
    statistics.addActionListener(
        event -> {
          Region measured = region;
          if (measured != null) {
            tableWork.run(
                progress -> measured.statistics().fill(new ResultsTable()),
                table -> TextWindows.showWide(table, "ROI statistics"),
                complain);
          }
        });
    export.addActionListener(event -> start.export().accept(asFigure()));
    export.setVisible(lists != null);
    arrange(backdrop);
    SelectionControls.bindKeys(this, place);
    place.onChange(this::showPlace);
    showMap();
    showPlace();
  }

  /** Gives the map the keyboard. */
  void focusMap() {
    if (!canvas.requestFocusInWindow()) {
      requestFocusInWindow();
    }
  }

  /** Drops the work that is under way. */
  void stop() {
    mapWork.cancel();
    voxelWork.cancel();
  }

  private void arrange(AnatomyControls backdrop) {
    setBorder(BorderFactory.createEmptyBorder(8, 8, 8, 8));
    add(panel);
    JPanel head = new JPanel(new BorderLayout());
    head.add(new WarningBanner(outline.warnings()));
    if (!outline.remark().isEmpty()) {
      head.add(Look.label(outline.remark()), BorderLayout.SOUTH);
    }
    add(head, BorderLayout.NORTH);
    JComponent sliders = SelectionControls.sliders(place, outline.grid().nz(), outline.frames());
    if (outline.grid().voxels() == 1) {
      add(Look.row(export, sliders), BorderLayout.SOUTH);
      return;
    }
    readout.setName("Readout");
    JPanel buttons = new JPanel(new BorderLayout(5, 0));
    buttons.setBorder(BorderFactory.createEmptyBorder(4, 4, 4, 4));
    buttons.add(statistics, BorderLayout.WEST);
    buttons.add(export, BorderLayout.EAST);
    List.of(statistics, export).forEach(button -> button.setMargin(new Insets(2, 4, 2, 4)));
    buttons.add(backdrop);
    JTextArea hint =
        Look.paragraph(
            "Click a voxel or use the arrow keys. Drag or Shift-click for the mean spectrum of a region.",
            2);
    hint.setFont(Look.SMALL);
    Box below = Box.createVerticalBox();
    for (JComponent part : List.of(bar, sliders, readout, buttons, hint)) {
      part.setAlignmentX(0);
      below.add(part);
    }
    JPanel side = new JPanel(new BorderLayout());
    if (chooser != null) {
      side.add(chooser, BorderLayout.NORTH);
    }
    side.add(canvas);
    side.add(below, BorderLayout.SOUTH);
    side.setPreferredSize(new Dimension(420, side.getPreferredSize().height));
    add(side, BorderLayout.WEST);
  }

  private @Nullable MapEntry entry() {
    return chooser == null ? null : chooser.entry();
  }

  private Settings asFigure() {
    boolean mapped = outline.grid().voxels() > 1;
    return hiding()
        .settings()
        .with(FigureOptions.CONTENT, mapped ? "overview" : "fit")
        .with(FigureOptions.VOXELS, place.asBox().orElse(""))
        .with(FigureOptions.FRAME, outline.frames() > 1 ? "" + place.frame() : "");
  }

  private String ratio() {
    MapEntry entry = entry();
    return entry != null && entry.subject().name().contains("/") ? entry.subject().name() : "";
  }

  private Hiding hiding() {
    return chooser == null ? Hiding.NONE : chooser.hiding();
  }

  private void showMap() {
    MapEntry entry = entry();
    Hiding hiding = hiding();
    if (chooser != null) {
      chooser.line().ifPresent(panel::highlight);
    }
    mapWork.run(
        progress -> source.layer(entry, hiding, progress),
        made -> {
          layer = made;
          canvas.setLayer(made);
          bar.setPalette(made.palette());
          showReadout();
        },
        readout::setText);
    if (request != null) {
      showPlace();
    }
  }

  private void showPlace() {
    Request wanted =
        place.region().isEmpty() ? null : new Request(place.region(), hiding(), ratio());
    if (wanted == null) {
      region = null;
      showVoxel();
    } else if (!wanted.equals(request)) {
      region = null;
      measure(wanted);
    } else if (region != null) {
      showMean(region);
    }
    request = wanted;
    showReadout();
  }

  private void showVoxel() {
    int voxel = place.voxel();
    int frame = place.frame();
    String title = "Voxel " + place.name(voxel) + frameWords();
    if (chooser == null) {
      panel.displayBusy(title + ": fitting...");
    }
    voxelWork.run(
        progress -> source.voxel(voxel, frame, progress),
        data -> panel.display(title, data),
        panel::displayFailure);
  }

  private void measure(Request wanted) {
    BitSet voxels = wanted.voxels();
    panel.displayBusy("Fitting the mean of " + voxels.cardinality() + " voxels...");
    voxelWork.run(
        progress ->
            new Region(
                source.resultFor(voxels, progress),
                voxels,
                wanted.hiding(),
                wanted.ratio(),
                progress),
        measured -> {
          region = measured;
          showMean(measured);
          showReadout();
        },
        panel::displayFailure);
  }

  private void showMean(Region measured) {
    int used = measured.averaged(place.frame());
    String count = used == measured.size() ? "" + used : used + " of " + measured.size();
    measured
        .mean(place.frame())
        .ifPresentOrElse(
            mean -> panel.display("Aligned mean of " + count + " voxels" + frameWords(), mean),
            () -> panel.displayFailure(measured.whyNoMean()));
  }

  private String frameWords() {
    return outline.frames() > 1 ? ", frame " + place.frame() : "";
  }

  private void showReadout() {
    statistics.setEnabled(region != null);
    export.setEnabled(place.asBox().isPresent());
    MapEntry entry = entry();
    if (layer == null) {
      readout.setText("Reading...");
    } else if (request == null) {
      int index = place.index(place.voxel());
      float value = layer.value(index);
      String words = Float.isNaN(value) ? "no value" : layer.palette().describe(value);
      boolean hidden = !Float.isNaN(value) && !layer.shows(index);
      readout.setText(
          "Voxel " + place.name(place.voxel()) + ": " + words + (hidden ? " (hidden)" : ""));
    } else if (region != null && entry != null) {
      readout.setText(region.statistics().describe(entry, place.frame()));
    } else {
      readout.setText(request.voxels().cardinality() + " voxels");
    }
  }
}
