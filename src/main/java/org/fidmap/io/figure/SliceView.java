package org.fidmap.io.figure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.fidmap.io.anatomy.Anatomy;
import org.fidmap.io.anatomy.Geometry;
import org.fidmap.io.chart.Box;
import org.fidmap.io.chart.Pixels;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.io.render.ParameterMap;
import org.fidmap.scan.Affine;
import org.fidmap.scan.Grid;

/**
 * A window on some slices of a grid, which stand side by side. Where the grid's place is known, the
 * patient's right or front is on the left and the front or head at the top. Otherwise x runs to the
 * right and y down.
 */
public final class SliceView {
  private static final String TOP_OR_LEFT = "RAS";
  private static final String SIDES = "RLAPSI";

  /** Pixels of an anatomy across a window: 1 mm or finer for a head. */
  private static final int ANATOMY_PIXELS = 512;

  /** How far a window on an anatomy reaches beyond the grid, in mm. */
  private static final double FARTHEST_MM = 120;

  private final Grid grid;
  private final List<Integer> slices;
  private final int tilesAcross;

  /** The window's first and last voxel along x and y. They may lie outside the grid. */
  private final long[] first;

  private final long[] last;

  /** The grid's axis that runs across the page, and whether x and y are drawn backwards. */
  private final int across;

  private final boolean[] reversed = new boolean[2];

  private SliceView(Grid grid, List<Integer> slices, long[] first, long[] last) {
    this.grid = grid;
    this.slices = List.copyOf(slices);
    this.tilesAcross =
        slices.size() <= 4 ? slices.size() : (int) Math.ceil(Math.sqrt(2.0 * slices.size()));
    this.first = first;
    this.last = last;
    int[] world = {0, 1};
    for (int axis = 0; grid.located() && axis < 2; axis++) {
      char start = Geometry.sides(grid, axis).charAt(0);
      reversed[axis] = TOP_OR_LEFT.indexOf(start) < 0;
      world[axis] = SIDES.indexOf(start) / 2;
    }
    this.across = world[0] > world[1] ? 1 : 0;
  }

  /** The smallest window that holds these voxels, or the whole grid if there are none. */
  public static SliceView around(Grid grid, List<Integer> slices, BitSet voxels) {
    long[] first = {grid.nx() - 1, grid.ny() - 1};
    long[] last = {0, 0};
    for (int voxel = voxels.nextSetBit(0); voxel >= 0; voxel = voxels.nextSetBit(voxel + 1)) {
      first[0] = Math.min(first[0], grid.x(voxel));
      first[1] = Math.min(first[1], grid.y(voxel));
      last[0] = Math.max(last[0], grid.x(voxel));
      last[1] = Math.max(last[1], grid.y(voxel));
    }
    return voxels.isEmpty()
        ? new SliceView(grid, slices, last, first)
        : new SliceView(grid, slices, first, last);
  }

  /** A window on as much of the slices' planes as an anatomy covers. */
  public static SliceView over(Anatomy anatomy, Grid grid, List<Integer> slices) {
    long[] first = new long[2];
    long[] last = new long[2];
    for (int axis = 0; axis < 2; axis++) {
      DisplayRange reach = Geometry.reach(anatomy.grid(), grid, axis);
      double margin = FARTHEST_MM / grid.affine().voxelSize(axis);
      int end = (axis == 0 ? grid.nx() : grid.ny()) - 1;
      first[axis] = Math.round(Math.min(end, Math.max(-margin, reach.low() + 0.5)));
      last[axis] =
          Math.round(Math.max((double) first[axis], Math.min(end + margin, reach.high() - 0.5)));
    }
    return new SliceView(grid, slices, first, last);
  }

  /** Evenly spread slices, at most so many. */
  public static List<Integer> spread(Grid grid, int most) {
    int shown = Math.min(grid.nz(), most);
    List<Integer> slices = new ArrayList<>();
    for (int i = 0; i < shown; i++) {
      slices.add((2 * i + 1) * grid.nz() / (2 * shown));
    }
    return slices;
  }

  public List<Integer> slices() {
    return slices;
  }

  /** Voxels across one slice. */
  int columns() {
    return (int) (last[across] - first[across] + 1);
  }

  int rows() {
    return (int) (last[1 - across] - first[1 - across] + 1);
  }

  /** The width over the height of all slices: true, unless a thin strip would not fit a page. */
  double aspect() {
    double voxel = grid.affine().voxelSize(across) / grid.affine().voxelSize(1 - across);
    double slice = Math.min(8, Math.max(0.5, (voxel > 0 ? voxel : 1) * columns() / rows()));
    return slice * tilesAcross / tilesDown();
  }

  /** The patient's sides at the left, right, top and bottom; empty where they are not known. */
  String sides() {
    StringBuilder sides = new StringBuilder();
    for (int shown = 0; grid.located() && shown < 2; shown++) {
      int axis = shown ^ across;
      StringBuilder ends = new StringBuilder(Geometry.sides(grid, axis));
      sides.append(reversed[axis] ? ends.reverse() : ends);
    }
    return sides.toString();
  }

  /** Where the slice with this place in {@link #slices} is drawn within a picture of all. */
  Box tile(Box picture, int place) {
    double width = picture.width() / tilesAcross;
    double height = picture.height() / tilesDown();
    int row = place / tilesAcross;
    Box tile =
        new Box(
            picture.x() + place % tilesAcross * width, picture.y() + row * height, width, height);
    double gap = slices.size() > 1 ? 0.015 : 0;
    return tile.inset(gap * width, gap * height, gap * width, gap * height);
  }

  /** Where a voxel is drawn; absent if it is not in view. */
  public Optional<Box> place(Box picture, int voxel) {
    int slice = slices.indexOf(grid.z(voxel));
    long[] index = {grid.x(voxel), grid.y(voxel)};
    for (int axis = 0; axis < 2; axis++) {
      if (slice < 0 || index[axis] < first[axis] || index[axis] > last[axis]) {
        return Optional.empty();
      }
      index[axis] = reversed[axis] ? last[axis] - index[axis] : index[axis] - first[axis];
    }
    Box tile = tile(picture, slice);
    double width = tile.width() / columns();
    double height = tile.height() / rows();
    return Optional.of(
        new Box(
            tile.x() + index[across] * width,
            tile.y() + index[1 - across] * height,
            width,
            height));
  }

  /** The closed outline of the excited volume in a slice's tile, as x, y, x, y; none if unknown. */
  double[] excited(Box tile, int slice) {
    List<double[]> corners = grid.excited().map(box -> box.outline(grid, slice)).orElse(List.of());
    double[] points = new double[corners.isEmpty() ? 0 : 2 * corners.size() + 2];
    for (int i = 0; i < points.length; i++) {
      int axis = i % 2 ^ across;
      double index = corners.get(i / 2 % corners.size())[axis];
      double voxels = 0.5 + (reversed[axis] ? last[axis] - index : index - first[axis]);
      points[i] =
          i % 2 == 0
              ? tile.x() + tile.width() * voxels / columns()
              : tile.y() + tile.height() * voxels / rows();
    }
    return points;
  }

  /** One slice of a map as it is drawn, with NaN beyond the grid. */
  RandomAccessibleInterval<FloatType> plane(ParameterMap map, int slice, int frame) {
    RandomAccessibleInterval<FloatType> plane =
        Views.hyperSlice(Views.hyperSlice(map.image(), 3, frame), 2, slice);
    plane = Views.interval(Views.extendValue(plane, Float.NaN), first, last);
    for (int axis = 0; axis < 2; axis++) {
      plane = reversed[axis] ? Views.invertAxis(plane, axis) : plane;
    }
    return across == 0 ? plane : Views.permute(plane, 0, 1);
  }

  /**
   * For each slice, a grey picture of the anatomy through its middle.
   *
   * @throws org.fidmap.signal.InputException if none of them meets the anatomy
   */
  public List<Pixels> backdrops(Anatomy anatomy) {
    int factor = Math.max(1, ANATOMY_PIXELS / Math.max(columns(), rows()));
    double[] toScan = new double[12];
    for (int axis = 0; axis < 2; axis++) {
      double step = (reversed[axis] ? -1.0 : 1.0) / factor;
      toScan[4 * axis + (axis ^ across)] = step;
      toScan[4 * axis + 3] = (reversed[axis] ? last[axis] + 0.5 : first[axis] - 0.5) + step / 2;
    }
    toScan[10] = 1;
    Grid fine =
        Geometry.within(grid, columns() * factor, rows() * factor, grid.nz(), new Affine(toScan));
    DisplayRange range = anatomy.range();
    List<Pixels> pictures = new ArrayList<>();
    boolean met = false;
    for (int slice : slices) {
      float[] greys = anatomy.cut(fine, slice);
      Pixels picture = new Pixels(fine.nx(), fine.ny());
      for (int i = 0; i < greys.length; i++) {
        met |= !Float.isNaN(greys[i]);
        int grey = (int) Math.min(255, Math.max(0, 255 * range.fraction(greys[i])));
        picture.argb()[i] = Pixels.OPAQUE | 0x010101 * grey;
      }
      pictures.add(picture);
    }
    if (!met) {
      throw anatomy.missed();
    }
    return pictures;
  }

  private int tilesDown() {
    return (slices.size() + tilesAcross - 1) / tilesAcross;
  }
}
