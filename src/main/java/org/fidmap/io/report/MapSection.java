package org.fidmap.io.report;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.fidmap.io.chart.Box;
import org.fidmap.io.chart.Sheet;
import org.fidmap.io.figure.MapPanel;
import org.fidmap.io.figure.SliceView;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.io.render.ParameterMap;
import org.fidmap.mapping.LineQuantity;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.VoxelQuantity;
import org.fidmap.scan.Grid;

/** The maps of a report. It remembers how each was laid out, so that a click finds its voxel. */
final class MapSection {
  /** In drawing units: the width of one slice's panel, and of the column that holds the panels. */
  private static final double PANEL = 170;

  private static final double COLUMN = 4 * PANEL;
  private static final int MOST_SLICES = 18;
  private static final int MOST_SHAPES = 4;
  private static final int MOST_DERIVED = 20;
  private static final List<LineQuantity> SHAPE =
      List.of(LineQuantity.WIDTH, LineQuantity.BETA, LineQuantity.GAMMA, LineQuantity.CLASS);
  private static final List<VoxelQuantity> QUALITY =
      List.of(
          VoxelQuantity.SNR,
          VoxelQuantity.FIELD_SHIFT,
          VoxelQuantity.FIT_QUALITY,
          VoxelQuantity.STATUS);

  /** Slices as they are drawn in panels of one size. */
  record Layout(SliceView view, double width) {
    Box panel() {
      return new Box(0, 0, width, MapPanel.height(view, width));
    }
  }

  private final Html html;
  private final MapCatalogue catalogue;
  private final Focus focus;
  private final List<Layout> layouts = new ArrayList<>();

  MapSection(Html html, MapCatalogue catalogue, Focus focus) {
    this.html = html;
    this.catalogue = catalogue;
    this.focus = focus;
    addLayout(List.of(focus.slice()), PANEL);
    Grid grid = catalogue.fit().grid();
    if (grid.nz() > 1) {
      addLayout(SliceView.spread(grid, MOST_SLICES), grid.nz() > 2 ? COLUMN : COLUMN / 2);
    }
  }

  /** The slice in focus, and then all slices if there are several. */
  List<Layout> layouts() {
    return layouts;
  }

  /** The maps of the first screen: the usual figure, and the four main metabolites. */
  static List<MapEntry> main(MapCatalogue catalogue) {
    List<MapEntry> sizes = catalogue.mainSizes();
    Set<MapEntry> main = new LinkedHashSet<>(catalogue.headline());
    for (int i = 0; i < sizes.size() && main.size() < 8; i++) {
      main.add(sizes.get(i));
    }
    return List.copyOf(main);
  }

  void addMain() {
    add(0, main(catalogue));
    ScanFit fit = catalogue.fit();
    html.note(
        (fit.grid().nz() > 1 ? "Slice z = " + focus.slice() + ". " : "")
            + (fit.frames() > 1 ? "Frame " + focus.frame() + ". " : "")
            + "Click a voxel to see its fit. "
            + (fit.grid().located() ? "" : "x runs to the right and y down. ")
            + "Grey voxels have no value"
            + (fit.grid().excited().isPresent() ? ", lie outside the excited volume" : "")
            + " or have a B0 in doubt. Outliers take the colour at the end of the bar.");
  }

  void addFurther() {
    List<MapEntry> quality = new ArrayList<>();
    QUALITY.forEach(quantity -> quality.add(catalogue.voxelMap(quantity)));
    catalogue.mainSizes().forEach(size -> quality.add(MapCatalogue.crlbPercent(size.subject())));
    addPart("Quality, B0 and CRLB", 0, quality);
    List<MapEntry> values = new ArrayList<>(catalogue.mainSizes());
    for (MapEntry entry : catalogue.entries()) {
      if (entry.subject().main()
          && entry.key().equals(MapCatalogue.DERIVED_VALUE)
          && !entry.subject().name().endsWith(" water ratio")
          && !values.contains(entry)) {
        values.add(entry);
      }
    }
    values.removeAll(main(catalogue));
    addPart("Further metabolites and ratios", 0, values.stream().limit(MOST_DERIVED).toList());
    List<MapEntry> shapes = new ArrayList<>();
    for (MapEntry entry : catalogue.entries()) {
      if (entry.subject().main()
          && entry.subject().isLine()
          && SHAPE.stream().anyMatch(quantity -> quantity.key().equals(entry.key()))
          && shapes.size() < MOST_SHAPES * SHAPE.size()) {
        shapes.add(entry);
      }
    }
    addPart("Line shapes", 0, shapes);
    if (layouts.size() > 1) {
      boolean all = catalogue.fit().grid().nz() <= MOST_SLICES;
      addPart(all ? "All slices" : "Further slices", 1, catalogue.headline());
    }
  }

  private void addLayout(List<Integer> slices, double width) {
    BitSet shown = focus.ranking().shown(slices, focus.frame());
    layouts.add(new Layout(SliceView.around(catalogue.fit().grid(), slices, shown), width));
  }

  private void addPart(String heading, int layout, List<MapEntry> maps) {
    if (!maps.isEmpty()) {
      html.element("h2", heading);
      add(layout, maps);
    }
  }

  private void add(int number, List<MapEntry> maps) {
    Layout layout = layouts.get(number);
    html.markup("<div class=\"maps of" + Math.round(COLUMN / layout.width()));
    html.markup("\" data-layout=\"" + number + "\">\n");
    for (MapEntry entry : maps) {
      ParameterMap map = catalogue.shown(entry, Hiding.USUAL);
      DisplayRange range = map.range(layout.view().slices(), focus.frame());
      MapPanel.Setting setting =
          MapPanel.Setting.plain(layout.view(), number > 0 || entry.equals(maps.get(0)));
      MapPanel panel = new MapPanel(map, range, focus.frame(), setting);
      html.markup(
          new Sheet(panel, layout.width(), layout.panel().height())
              .svgElement("Map of " + map.title()));
    }
    html.markup("</div>\n");
  }
}
