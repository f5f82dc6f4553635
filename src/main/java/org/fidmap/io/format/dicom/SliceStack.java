package org.fidmap.io.format.dicom;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.fidmap.io.format.header.SlicePlane;
import org.fidmap.io.format.header.SlicePlane.Vector;
import org.fidmap.signal.InputException;

/**
 * Parallel slices, sorted along their normal.
 *
 * @param slices for each place, the numbers of the slices there, in their given order
 * @param origin the first place
 * @param step from one place to the next
 */
record SliceStack(List<List<Integer>> slices, Vector origin, Vector step) {
  /** In millimetres. */
  static final double SAME_PLACE = 0.05;

  /** Slices of unknown position count as lying at one place. */
  static SliceStack of(List<Vector> positions, Vector normal) {
    List<Integer> order = new ArrayList<>();
    for (int i = 0; i < positions.size(); i++) {
      order.add(i);
    }
    Vector first = positions.get(0);
    if (positions.stream().anyMatch(p -> Double.isNaN(p.dot(normal)))
        || positions.stream().allMatch(p -> p.isNear(first, SAME_PLACE))) {
      return new SliceStack(List.of(order), first, normal);
    }
    order.sort(Comparator.comparingDouble(i -> positions.get(i).dot(normal)));
    List<List<Integer>> slices = new ArrayList<>();
    List<Vector> places = new ArrayList<>();
    for (int i : order) {
      if (places.isEmpty() || !positions.get(i).isNear(places.get(places.size() - 1), SAME_PLACE)) {
        places.add(positions.get(i));
        slices.add(new ArrayList<>());
      }
      slices.get(slices.size() - 1).add(i);
    }
    Vector origin = places.get(0);
    Vector step = places.get(places.size() - 1).plus(origin, -1).times(1.0 / (places.size() - 1));
    double tolerance = 0.05 * step.dot(normal);
    for (int z = 0; z < places.size(); z++) {
      slices.get(z).sort(Comparator.naturalOrder());
      if (!(tolerance > 0 && places.get(z).isNear(origin.plus(step, z), tolerance))
          || slices.get(z).size() != slices.get(0).size()) {
        throw new InputException(
            "the slices of its series do not form an even stack, so one is missing or out of place;"
                + " put all of the grid's files, and no others, in one folder");
      }
    }
    return new SliceStack(slices, origin, step);
  }

  /** Files whose slices have no positions of their own, each file being a whole stack. */
  static SliceStack inGivenOrder(int places, int files, SlicePlane first) {
    List<List<Integer>> slices = new ArrayList<>();
    for (int z = 0; z < places; z++) {
      slices.add(new ArrayList<>());
      for (int file = 0; file < files; file++) {
        slices.get(z).add(file * places + z);
      }
    }
    return new SliceStack(slices, first.position(), first.normal().times(first.thickness()));
  }

  int places() {
    return slices.size();
  }

  int slicesAtEach() {
    return slices.get(0).size();
  }
}
