package org.fidmap.io.report;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.fidmap.io.render.ColourScale;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.io.render.ParameterMap;
import org.fidmap.scan.Grid;
import org.fidmap.text.NumberText;

/** Draws maps of one frame with their slices side by side, and a colour bar or legend below. */
final class Montage {
  private static final int MOST_SLICES = 12;
  private static final int SLICES_A_ROW = 4;
  private static final int GAP = 1;
  private static final int FIRST_COLOUR = 2;
  private static final int COLOURS = 256 - FIRST_COLOUR;

  private final Grid grid;
  private final int frame;
  private final List<Integer> slices = new ArrayList<>();
  private final int columns;
  private final int width;
  private final int height;
  private final Map<ColourScale, byte[]> palettes = new EnumMap<>(ColourScale.class);

  Montage(Grid grid, int frame) {
    this.grid = grid;
    this.frame = frame;
    int shown = Math.min(grid.nz(), MOST_SLICES);
    for (int i = 0; i < shown; i++) {
      slices.add((2 * i + 1) * grid.nz() / (2 * shown));
    }
    columns = Math.min(shown, SLICES_A_ROW);
    width = columns * (grid.nx() + 1) - 1;
    height = (shown + columns - 1) / columns * (grid.ny() + 1) - 1;
  }

  /** How to read the pictures. */
  String caption() {
    String which = slices.toString().replace("[", "").replace("]", "");
    return "x runs to the right and y down, from 0, in the file's own voxel order."
        + (grid.nz() > 1 ? " Slices z = " + which + " run from left to right." : "")
        + " Light grey marks voxels without a value."
        + " Outliers take the colour at the end of the bar.";
  }

  void add(Html html, List<ParameterMap> maps) {
    html.markup(columns > 1 ? "<div class=\"maps wide\">\n" : "<div class=\"maps\">\n");
    for (ParameterMap map : maps) {
      DisplayRange range = map.range();
      boolean[] used = new boolean[COLOURS];
      html.markup("<figure>").element("figcaption", map.label());
      html.markup("<img alt=\"").text("Map of " + map.title());
      html.markup("\" style=\"aspect-ratio:" + NumberText.significant(aspect(), 4) + "\" src=\"");
      html.markup(picture(map, range, used).dataUri(palette(map.scale()))).markup("\">\n");
      if (map.scale().categories().isEmpty()) {
        colourBar(html, map.scale(), range);
      } else {
        legend(html, map.scale(), range, used);
      }
      html.markup("</figure>\n");
    }
    html.markup("</div>\n");
  }

  /** The true shape, except that a single row or column of voxels must still fit the page. */
  private double aspect() {
    double voxel = grid.affine().voxelSize(0) / grid.affine().voxelSize(1);
    return Math.min(8, Math.max(0.5, (voxel > 0 ? voxel : 1) * width / height));
  }

  private Png picture(ParameterMap map, DisplayRange range, boolean[] used) {
    Png png = new Png(width, height);
    for (int y = 0; y < height; y++) {
      drawRow(png, y, map.values(), range, used);
    }
    return png;
  }

  private void drawRow(Png png, int row, float[] values, DisplayRange range, boolean[] used) {
    int nx = grid.nx();
    int y = row % (grid.ny() + 1);
    double low = range.low();
    double gain = COLOURS / (range.high() - low);
    for (int column = 0; column < columns; column++) {
      int tile = row / (grid.ny() + 1) * columns + column;
      int left = column * (nx + 1);
      boolean blank = y == grid.ny() || tile >= slices.size();
      for (int x = blank ? 0 : nx; x <= nx && left + x < width; x++) {
        png.set(left + x, row, GAP);
      }
      int start = blank ? 0 : frame * grid.voxels() + grid.index(0, y, slices.get(tile));
      for (int x = 0; !blank && x < nx; x++) {
        if (!Float.isNaN(values[start + x])) {
          int colour = Math.min(COLOURS - 1, Math.max(0, (int) ((values[start + x] - low) * gain)));
          used[colour] = true;
          png.set(left + x, row, FIRST_COLOUR + colour);
        }
      }
    }
  }

  private void colourBar(Html html, ColourScale scale, DisplayRange range) {
    Png bar = new Png(COLOURS, 1);
    for (int x = 0; x < COLOURS; x++) {
      bar.set(x, 0, FIRST_COLOUR + x);
    }
    double span = range.high() - range.low();
    html.markup("<img class=\"bar\" alt=\"Colour bar\" src=\"" + bar.dataUri(palette(scale)));
    html.markup("\">\n<div class=\"ends\">");
    html.element("span", NumberText.resolve(range.low(), span / 3));
    html.element("span", NumberText.resolve(range.high(), span / 3)).markup("</div>\n");
  }

  private static void legend(Html html, ColourScale scale, DisplayRange range, boolean[] used) {
    html.markup("<div class=\"legend\">");
    List<String> names = scale.categories();
    for (int value = 0; value < names.size(); value++) {
      if (used[(int) ((value - range.low()) * (COLOURS / (range.high() - range.low())))]) {
        html.markup("<span><i style=\"background:" + Html.colour(scale.categoryRgb(value)));
        html.markup("\"></i>").text(names.get(value).replace('_', ' ')).markup("</span>");
      }
    }
    html.markup("</div>\n");
  }

  private byte[] palette(ColourScale scale) {
    byte[] palette = palettes.get(scale);
    if (palette == null) {
      palette = new byte[3 * 256];
      for (int entry = Png.CLEAR + 1; entry < 256; entry++) {
        int rgb = entry == GAP ? 0xffffff : scale.rgb((entry - FIRST_COLOUR + 0.5) / COLOURS);
        palette[3 * entry] = (byte) (rgb >> 16);
        palette[3 * entry + 1] = (byte) (rgb >> 8);
        palette[3 * entry + 2] = (byte) rgb;
      }
      palettes.put(scale, palette);
    }
    return palette;
  }
}
