package org.fidmap.mapping.survey;

import java.util.Optional;
import java.util.Set;
import org.fidmap.mapping.MoleculeCurves;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.field.FieldPattern;
import org.fidmap.mapping.pool.FitPasses;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.voxel.VoxelFitter;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Parallel;

/**
 * What a scan's voxels are fitted with: free lines, a prior table or molecules. A model is
 * immutable, and any thread may ask it for a fitter.
 */
public interface ScanModel {
  /** The setup with the water removal and the baseline that this model wants of its samples. */
  FitSetup setup();

  /** The lines by which the B0 map is found. */
  FieldPattern pattern();

  /** A new fitter, for one thread. */
  VoxelFitter fitter();

  /** The names that all voxels share. Other lines are followed by their shift afterwards. */
  Set<String> names();

  /**
   * The model with what the first pass has shown. It may fit cells again on the way; their classes
   * are pooled afterwards. This is not called where voxels are independent.
   */
  ScanModel learn(FitPasses passes, Parallel parallel);

  /** Whether what was learned changes every cell, and not only those whose class is overruled. */
  default boolean refitsEveryCell() {
    return false;
  }

  /** What the rows are drawn with, if they are molecules. The fitters fill it in. */
  default Optional<MoleculeCurves> curves() {
    return Optional.empty();
  }

  /** What this model did, in sentences for a methods section, and its doubts about the fit. */
  Notes notes(ScanFit fit);
}
