package org.fidmap.fiji.view.inspect;

import java.util.BitSet;
import org.fidmap.fiji.view.anatomy.Anatomy;
import org.fidmap.fiji.view.map.Hiding;
import org.fidmap.fiji.view.map.MapEntry;
import org.jspecify.annotations.Nullable;

/**
 * What the user was looking at in ImageJ, which the inspector takes up.
 *
 * @param map null for the first
 * @param voxels the selected voxels; none for the middle of the slice
 */
public record Start(
    @Nullable MapEntry map,
    Hiding hiding,
    int slice,
    int frame,
    BitSet voxels,
    @Nullable Anatomy anatomy) {}
