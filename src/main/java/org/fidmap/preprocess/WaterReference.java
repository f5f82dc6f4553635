package org.fidmap.preprocess;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;

/** Whether a water reference belongs to a scan. */
final class WaterReference {
  private static final double FIELD_TOLERANCE = 0.01;

  /** Unsuppressed water is tens of times the suppressed signal at least; this is twice. */
  private static final double LEAST_ENERGY_RATIO = 4;

  private WaterReference() {}

  /** Refuses a reference of other voxels, another nucleus or another field. */
  static void check(Scan scan, Scan water, String file) {
    Grid own = scan.grid();
    Grid other = water.grid();
    Acquisition ours = scan.acquisition();
    Acquisition theirs = water.acquisition();
    String fault = "";
    if (!shape(own).equals(shape(other))) {
      fault = "has " + shape(other) + " voxels, but the scan has " + shape(own);
    } else if (own.located() && other.located() && !samePlace(own, other)) {
      fault = "lies on another grid: its voxels are over half a voxel from the scan's";
    } else if (!ours.nucleus().equals(theirs.nucleus())) {
      fault = "is of " + theirs.nucleus() + ", but the scan is of " + ours.nucleus();
    } else if (Math.abs(theirs.mhz() / ours.mhz() - 1) > FIELD_TOLERANCE) {
      fault = "was measured at " + theirs.mhz() + " MHz, but the scan at " + ours.mhz();
    }
    if (!fault.isEmpty()) {
      throw new InputException(
          ("the water reference " + file).strip()
              + " "
              + fault
              + "; give the reference that was measured with this scan, or leave out"
              + " --water-reference");
    }
  }

  /** The signal, with a warning if the reference is too weak to be unsuppressed water. */
  static Scan withDoubts(Scan signal, Scan water) {
    List<Integer> probes = Probes.of(water);
    if (!probes.isEmpty()) {
      int voxel = probes.get(0);
      if (!(water.fid(voxel, 0).energy() < LEAST_ENERGY_RATIO * signal.fid(voxel, 0).energy())) {
        return signal;
      }
    }
    return signal.withNotes(
        signal
            .notes()
            .warning(
                "The water reference is hardly stronger than the scan, or weaker. Check that it is"
                    + " unsuppressed and that the two were not swapped."));
  }

  /** The scan's notes, then the reference's, without the warnings that both have. */
  static Notes mergeNotes(Notes scan, Notes water) {
    List<String> warnings = new ArrayList<>(water.warnings());
    warnings.removeAll(scan.warnings());
    return scan.plus(new Notes(labelled(water.steps()), labelled(warnings)));
  }

  private static List<String> labelled(List<String> sentences) {
    return sentences.stream().map(sentence -> "Water reference: " + sentence).toList();
  }

  private static String shape(Grid grid) {
    return grid.nx() + " x " + grid.ny() + " x " + grid.nz();
  }

  /** Compares the grids' outer corners, so a turned or resized single voxel differs too. */
  private static boolean samePlace(Grid own, Grid other) {
    double smallest = Double.POSITIVE_INFINITY;
    for (int axis = 0; axis < 3; axis++) {
      smallest = Math.min(smallest, own.affine().voxelSize(axis));
    }
    for (int corner = 0; corner < 8; corner++) {
      double x = (corner & 1) * own.nx() - 0.5;
      double y = (corner >> 1 & 1) * own.ny() - 0.5;
      double z = (corner >> 2) * own.nz() - 0.5;
      double[] a = own.affine().apply(x, y, z);
      double[] b = other.affine().apply(x, y, z);
      if (Math.hypot(a[0] - b[0], Math.hypot(a[1] - b[1], a[2] - b[2])) > smallest / 2) {
        return false;
      }
    }
    return true;
  }
}
