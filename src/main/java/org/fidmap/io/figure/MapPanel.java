package org.fidmap.io.figure;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.fidmap.io.chart.Axis;
import org.fidmap.io.chart.Box;
import org.fidmap.io.chart.Drawing;
import org.fidmap.io.chart.Pen;
import org.fidmap.io.chart.Pixels;
import org.fidmap.io.chart.Surface;
import org.fidmap.io.chart.TextStyle;
import org.fidmap.io.render.ColourScale;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.io.render.ParameterMap;

/**
 * One frame of a map under its title, and above its colour bar or the legend of its classes.
 *
 * @param map with NaN in the voxels that are absent or hidden
 * @param range the values at the ends of the colour bar
 */
public record MapPanel(ParameterMap map, DisplayRange range, int frame, Setting setting)
    implements Drawing {
  private static final double MARGIN = 9;
  private static final double ABOVE = 28;
  private static final double BELOW = 49;
  private static final double BAR = 9;
  private static final int ABSENT = 0xececec;

  /**
   * What the panels of a figure share.
   *
   * @param backdrops the anatomy for each slice of the view, or none
   * @param opacity of the map, from 0 to 1
   * @param marked voxels to draw a frame around
   * @param oriented whether the patient's sides and the slices' numbers are drawn
   */
  public record Setting(
      SliceView view, List<Pixels> backdrops, double opacity, BitSet marked, boolean oriented) {
    public static Setting plain(SliceView view, boolean oriented) {
      return new Setting(view, List.of(), 1, new BitSet(), oriented);
    }
  }

  /** The height at which a panel of this width leaves no room unused. */
  public static double height(SliceView view, double width) {
    return ABOVE + (width - 2 * MARGIN) / view.aspect() + BELOW;
  }

  /** The part of a panel's box that the slices take. */
  public static Box picture(Box box) {
    return box.inset(MARGIN, ABOVE, MARGIN, BELOW);
  }

  @Override
  public void draw(Surface surface, Box box) {
    Box picture = picture(box);
    TextStyle style = TextStyle.PLAIN.emphasised().centred();
    String title = map.caption();
    if (surface.width(title, style) > box.width()) {
      style = TextStyle.SMALL.centred();
    }
    if (surface.width(title, style) > box.width() && !map.unit().isEmpty()) {
      // A title that is cut short must not lose its unit.
      title = title.substring(0, title.lastIndexOf(" ("));
      surface.text(map.unit(), box.centreX(), box.bottom() - 3, style);
    }
    surface.text(surface.fitted(title, style, box.width()), box.centreX(), box.y() + 14, style);
    SliceView view = setting.view();
    BitSet categories = new BitSet();
    for (int place = 0; place < view.slices().size(); place++) {
      Box tile = view.tile(picture, place);
      if (!setting.backdrops().isEmpty()) {
        surface.image(setting.backdrops().get(place), tile, true);
      }
      surface.image(colours(view.slices().get(place), categories), tile, false);
      double[] excited = view.excited(tile, view.slices().get(place));
      if (excited.length > 0 && !setting.backdrops().isEmpty()) {
        surface.clipped(tile, () -> surface.line(new Pen(Pen.PAPER, 0.8, 1, true), excited));
      }
      if (setting.oriented() && view.slices().size() > 1) {
        badge(surface, "z " + view.slices().get(place), tile.right() - 14, tile.y() + 7);
      }
    }
    if (setting.oriented() && !view.sides().isEmpty()) {
      nameSides(surface, picture, view.sides());
    }
    mark(surface, picture);
    Box key = new Box(picture.x(), picture.bottom() + 12, picture.width(), BAR);
    if (map.scale().categories().isEmpty()) {
      double spare = Math.max(4, (key.width() - 300) / 2);
      colourBar(surface, key.inset(spare, 0, spare, 0));
    } else {
      legend(surface, key, categories);
    }
  }

  /** Also notes which categories occur. */
  private Pixels colours(int slice, BitSet categories) {
    SliceView view = setting.view();
    boolean bare = setting.backdrops().isEmpty();
    boolean categorical = !map.scale().categories().isEmpty();
    int alpha = bare ? Pixels.OPAQUE : (int) Math.round(255 * setting.opacity()) << 24;
    Pixels pixels = new Pixels(view.columns(), view.rows());
    int[] table = map.scale().table();
    int at = 0;
    for (FloatType voxel : Views.flatIterable(view.plane(map, slice, frame))) {
      float value = voxel.get();
      if (Float.isNaN(value)) {
        pixels.argb()[at++] = bare ? Pixels.OPAQUE | ABSENT : 0;
      } else if (categorical) {
        categories.set((int) value);
        pixels.argb()[at++] = alpha | map.scale().categoryRgb((int) value);
      } else {
        double place = Math.min(1, Math.max(0, range.fraction(value)));
        pixels.argb()[at++] = alpha | table[(int) Math.round(place * (table.length - 1))];
      }
    }
    return pixels;
  }

  /** The letters stand outside the picture, where they cover no voxel. */
  private static void nameSides(Surface surface, Box picture, String sides) {
    TextStyle style = new TextStyle(9, false, Pen.INK, 0.5, false);
    double middle = picture.centreY() + 3.3;
    surface.text(sides.substring(0, 1), picture.x() - MARGIN / 2, middle, style);
    surface.text(sides.substring(1, 2), picture.right() + MARGIN / 2, middle, style);
    surface.text(sides.substring(2, 3), picture.centreX(), picture.y() - 2, style);
    surface.text(sides.substring(3), picture.centreX(), picture.bottom() + 9, style);
  }

  /** Letters that can be read on any colour. */
  private void badge(Surface surface, String text, double x, double y) {
    TextStyle style = new TextStyle(9, true, Pen.PAPER, 0.5, false);
    double half = surface.width(text, style) / 2 + 2;
    surface.fill(0, 0.55, x - half, y - 6, x + half, y - 6, x + half, y + 6, x - half, y + 6);
    surface.text(text, x, y + 3.3, style);
  }

  /** Draws the edges that marked voxels do not share, light on dark so that they always show. */
  private void mark(Surface surface, Box picture) {
    Set<List<Long>> edges = new LinkedHashSet<>();
    for (int voxel : setting.marked().stream().toArray()) {
      Optional<Box> place = setting.view().place(picture, voxel);
      for (int side = 0; place.isPresent() && side < 4; side++) {
        Box box = place.get();
        List<Long> edge =
            List.of(
                Math.round(10 * (side == 0 ? box.right() : box.x()) + 0.01),
                Math.round(10 * (side == 1 ? box.bottom() : box.y()) + 0.01),
                Math.round(10 * (side == 2 ? box.x() : box.right()) + 0.01),
                Math.round(10 * (side == 3 ? box.y() : box.bottom()) + 0.01));
        if (!edges.remove(edge)) {
          edges.add(edge);
        }
      }
    }
    for (Pen pen : List.of(Pen.solid(0, 2.2), Pen.solid(Pen.PAPER, 1))) {
      for (List<Long> edge : edges) {
        surface.line(pen, edge.stream().mapToDouble(tenths -> tenths / 10.0).toArray());
      }
    }
  }

  private void colourBar(Surface surface, Box bar) {
    int[] colours = map.scale().table();
    for (int i = 0; i < colours.length; i++) {
      colours[i] |= Pixels.OPAQUE;
    }
    surface.image(new Pixels(colours.length, 1, colours), bar, false);
    Pen frame = Pen.solid(Pen.INK, 0.6);
    surface.outline(bar, frame);
    Axis axis = Axis.linear("", range.low(), range.high());
    for (double tick : axis.ticks(surface, bar.width(), 22)) {
      double x = bar.x() + bar.width() * axis.fraction(tick);
      surface.line(frame, x, bar.bottom(), x, bar.bottom() + 3);
      String label = axis.label(tick);
      double half = surface.width(label, TextStyle.SMALL) / 2 - MARGIN - 2;
      double centre = Math.max(bar.x() + half, Math.min(bar.right() - half, x));
      surface.text(label, centre, bar.bottom() + 14, TextStyle.SMALL.centred());
    }
  }

  private void legend(Surface surface, Box key, BitSet categories) {
    double x = key.x();
    double y = key.y();
    for (int value : categories.stream().toArray()) {
      String name = ColourScale.legendWords(map.scale().categories().get(value));
      double width = BAR + 3 + surface.width(name, TextStyle.SMALL);
      if (x > key.x() && x + width > key.right() + MARGIN) {
        x = key.x();
        y += 12;
      }
      surface.rectangle(new Box(x, y, BAR, BAR), map.scale().categoryRgb(value));
      surface.text(name, x + BAR + 3, y + BAR - 0.5, TextStyle.SMALL);
      x += width + 8;
    }
  }
}
