package org.fidmap.mapping.tissue;

import java.util.Map;

/**
 * What a fit of a scan's mean spectrum has settled for all its voxels.
 *
 * @param shared each molecule's shift and relative decay, the macromolecules' spectrum and their
 *     like, by the names that {@link MoleculeModel} gives them
 * @param usual how the amplitudes are spread over the scan
 * @param decay how β and γ are spread over the scan
 * @param strengths those of a typical voxel's nuisance
 * @param systematic what the uncertainty of the shared values adds to the covariance of the {@link
 *     Outputs}, at a scale of 1
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ScanCalibration(
    Map<String, Double> shared,
    Population usual,
    DecayPrior decay,
    double[] strengths,
    double[][] systematic) {}
