package org.fidmap.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fidmap.signal.LineClass;

/**
 * A line followed across a scan, as a row of lines.csv has it.
 *
 * @param ppm its mean shift
 * @param voxelsByOrder in how many voxels and frames it has each class
 */
public record ScanLine(String name, Role role, double ppm, List<Integer> voxelsByOrder) {
  public ScanLine {
    voxelsByOrder = List.copyOf(voxelsByOrder);
  }

  /** In how many voxels and frames it was found. */
  public int voxels() {
    return voxelsByOrder.stream().mapToInt(Integer::intValue).sum();
  }

  public double share(LineClass lineClass) {
    return voxelsByOrder.get(lineClass.order()) / (double) voxels();
  }

  /** The lines of these voxels, from low to high ppm. */
  static List<ScanLine> gather(List<VoxelFit> voxels) {
    Map<String, Tally> tallies = new LinkedHashMap<>();
    for (VoxelFit voxel : voxels) {
      for (NamedLine line : voxel.lines()) {
        Tally tally = tallies.computeIfAbsent(line.name(), name -> new Tally(line.role()));
        tally.counts[line.line().order()]++;
        tally.ppmSum += line.ppm();
      }
    }
    List<ScanLine> lines = new ArrayList<>();
    tallies.forEach(
        (name, tally) ->
            lines.add(
                new ScanLine(
                    name,
                    tally.role,
                    tally.ppmSum / Arrays.stream(tally.counts).sum(),
                    Arrays.stream(tally.counts).boxed().toList())));
    lines.sort(Comparator.comparingDouble(ScanLine::ppm));
    return lines;
  }

  private static final class Tally {
    final Role role;
    final int[] counts = new int[LineClass.MAX_ORDER + 1];
    double ppmSum;

    Tally(Role role) {
      this.role = role;
    }
  }
}
