package org.fidmap.run.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.fidmap.mapping.LineQuantity;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.ScanLine;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.VoxelFit;

/**
 * The little that the summary keeps of one scan.
 *
 * @param voxels how many voxels and frames have lines
 * @param poorFits how many of them the model does not explain
 */
record ScanSummary(
    StudyScan scan,
    ScanReport report,
    int voxels,
    int poorFits,
    List<String> warnings,
    List<LineSummary> lines) {

  static final List<LineQuantity> MEDIANS =
      List.of(LineQuantity.AMPLITUDE, LineQuantity.AMPLITUDE_SD, LineQuantity.WIDTH);

  /** A line, and each of the {@link #MEDIANS} over the voxels that have it. */
  record LineSummary(ScanLine line, List<Double> medians) {}

  static ScanSummary without(StudyScan scan, ScanReport report) {
    return new ScanSummary(scan, report, 0, 0, List.of(), List.of());
  }

  static ScanSummary of(StudyScan scan, ScanReport report, ScanFit fit) {
    Map<String, List<DoubleStream.Builder>> values = new HashMap<>();
    int voxels = 0;
    int poorFits = 0;
    for (VoxelFit voxel : fit.voxels()) {
      voxels += voxel.lines().isEmpty() ? 0 : 1;
      poorFits += voxel.status() == Status.POOR_FIT ? 1 : 0;
      for (NamedLine line : voxel.lines()) {
        List<DoubleStream.Builder> columns = columnsOf(line.name(), values);
        for (int i = 0; i < MEDIANS.size(); i++) {
          columns.get(i).add(MEDIANS.get(i).of(line, fit.acquisition()));
        }
      }
    }
    List<LineSummary> lines = new ArrayList<>();
    for (ScanLine line : fit.lines()) {
      lines.add(
          new LineSummary(
              line, columnsOf(line.name(), values).stream().map(ScanSummary::median).toList()));
    }
    return new ScanSummary(scan, report, voxels, poorFits, fit.notes().warnings(), lines);
  }

  private static List<DoubleStream.Builder> columnsOf(
      String line, Map<String, List<DoubleStream.Builder>> values) {
    return values.computeIfAbsent(
        line, name -> MEDIANS.stream().map(quantity -> DoubleStream.builder()).toList());
  }

  private static double median(DoubleStream.Builder column) {
    double[] values = column.build().filter(value -> !Double.isNaN(value)).toArray();
    Arrays.sort(values);
    int count = values.length;
    return count == 0 ? Double.NaN : (values[(count - 1) / 2] + values[count / 2]) / 2;
  }
}
