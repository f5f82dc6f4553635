package org.fidmap.preprocess;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;

/** A few voxels that stand for a scan, so that preparing it need not read it all. */
final class Probes {
  private static final int COUNT = 64;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** Samples enough to know the noise's course to a few percent. */
  private static final int SAMPLES = 32_768;

  private static final int MOST_TRIED = 4096;

  private Probes() {}

  private record Probe(int voxel, double energy) {}

  /** Voxels from all over the grid that hold finite signal, the strongest first. */
  static List<Integer> of(Scan scan) {
    int voxels = scan.grid().voxels();
    // An even stride would keep to one column of the grid; the golden ratio never does.
    TreeSet<Integer> spread = new TreeSet<>();
    for (int i = 0; i < Math.min(COUNT, voxels); i++) {
      spread.add(voxels <= COUNT ? i : (int) ((0.5 + i * GOLDEN) % 1 * voxels));
    }
    List<Probe> probes = new ArrayList<>();
    for (int voxel : spread) {
      addIfUsable(scan, voxel, probes);
    }
    for (int voxel = 0; voxel < voxels && probes.isEmpty(); voxel++) {
      addIfUsable(scan, voxel, probes);
    }
    probes.sort(Comparator.comparingDouble(Probe::energy).reversed());
    return probes.stream().map(Probe::voxel).toList();
  }

  /**
   * Usable FIDs from all over the grid and its frames, the strongest first; none if it is empty.
   */
  static List<Fid> fids(Scan scan) {
    int voxels = scan.grid().voxels();
    long cells = (long) voxels * scan.frames();
    int wanted = Math.max(1, SAMPLES / scan.acquisition().axis().points());
    wanted = Math.min(wanted, 4 * COUNT);
    List<Fid> fids = new ArrayList<>();
    Set<Long> tried = new HashSet<>();
    // A masked grid is mostly empty, so the search goes on for a while.
    for (int i = 0; i < Math.min(cells, MOST_TRIED) && fids.size() < wanted; i++) {
      long cell = (long) ((0.5 + i * GOLDEN) % 1 * cells);
      while (!tried.add(cell)) {
        cell = (cell + 1) % cells;
      }
      Fid fid = scan.fid((int) (cell % voxels), (int) (cell / voxels));
      if (usable(fid.energy())) {
        fids.add(fid);
      }
    }
    fids.sort(Comparator.comparingDouble(Fid::energy).reversed());
    return fids;
  }

  /** Whether an energy is that of a FID which is neither empty nor broken. */
  static boolean usable(double energy) {
    return energy > 0 && Double.isFinite(energy);
  }

  private static void addIfUsable(Scan scan, int voxel, List<Probe> probes) {
    double energy = 0;
    for (int frame = 0; frame < scan.frames(); frame += Math.max(1, scan.frames() / 3)) {
      double own = scan.fid(voxel, frame).energy();
      energy += usable(own) ? own : 0;
    }
    if (energy > 0) {
      probes.add(new Probe(voxel, energy));
    }
  }
}
