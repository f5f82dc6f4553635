package org.fidmap.scan.phantom;

import org.fidmap.signal.Line;

/**
 * A line that a phantom's voxel holds.
 *
 * @param name the members of a multiplet share theirs
 * @param ppm the shift without the voxel's field shift
 */
public record TrueLine(String name, double ppm, Line line) {}
