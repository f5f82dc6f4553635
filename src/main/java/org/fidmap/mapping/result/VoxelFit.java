package org.fidmap.mapping.result;

import java.util.List;
import java.util.Optional;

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

  /** Whether the voxel's samples were searched for lines. */
  public boolean searched() {
    return status.hasLines() || status == Status.EMPTY;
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
