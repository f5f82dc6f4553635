package org.fidmap.mapping.setup;

import java.util.List;

/**
 * What the user gives for corrected concentrations.
 *
 * @param fractions by voxel; empty without tissue maps
 * @param times the user's own relaxation times
 */
public record ConcentrationInputs(List<TissueFractions> fractions, RelaxationTable times) {
  public static final ConcentrationInputs NONE =
      new ConcentrationInputs(List.of(), RelaxationTable.EMPTY);

  public ConcentrationInputs {
    fractions = List.copyOf(fractions);
  }
}
