package org.fidmap.mapping;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The result for one voxel in one frame.
 *
 * @param reason why the status is not OK; else empty
 * @param lines from low to high ppm
 */
public record VoxelFit(
    Status status,
    String reason,
    VoxelMeasures measures,
    List<NamedLine> lines,
    List<Derived> derived) {
  public VoxelFit {
    lines = List.copyOf(lines);
    derived = List.copyOf(derived);
  }

  /** A voxel that was not fitted. */
  public static VoxelFit without(Status status, String reason) {
    return new VoxelFit(status, reason, VoxelMeasures.NONE, List.of(), List.of());
  }

  public VoxelFit withLines(List<NamedLine> others) {
    return new VoxelFit(status, reason, measures, others, derived);
  }

  /** Whether the voxel's samples were searched for lines. */
  public boolean searched() {
    return status.hasLines() || status == Status.EMPTY;
  }

  /** The covariance of the summed amplitudes of two sets of lines; NaN where a result lacks it. */
  public double covariance(Set<String> some, Set<String> others) {
    double sum = 0;
    for (NamedLine one : lines) {
      for (NamedLine other : some.contains(one.name()) ? lines : List.<NamedLine>of()) {
        sum += others.contains(other.name()) ? one.amplitudeCovariance(other) : 0;
      }
    }
    return sum;
  }

  public Optional<NamedLine> line(String name) {
    for (NamedLine line : lines) {
      if (line.name().equals(name)) {
        return Optional.of(line);
      }
    }
    return Optional.empty();
  }
}
