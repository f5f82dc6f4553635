package org.fidmap.mapping.setup;

import java.util.BitSet;
import java.util.Optional;
import org.fidmap.basis.Basis;
import org.fidmap.prior.PriorTable;
import org.fidmap.scan.Scan;

/**
 * What a fit takes besides the scan and its settings.
 *
 * @param mask the voxels to fit, by number
 * @param names replaces the built-in table
 * @param water the prepared water reference
 * @param prior the table of prior knowledge
 * @param basis the molecules of a basis file, which suit the scan
 */
public record MapInputs(
    Optional<BitSet> mask,
    Optional<NameTable> names,
    Optional<Scan> water,
    Optional<PriorTable> prior,
    Optional<Basis> basis,
    ConcentrationInputs concentration) {
  public static final MapInputs NONE =
      new MapInputs(
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          ConcentrationInputs.NONE);

  public MapInputs withMask(BitSet voxels) {
    return new MapInputs(
        Optional.of((BitSet) voxels.clone()), names, water, prior, basis, concentration);
  }

  public MapInputs withNames(NameTable table) {
    return new MapInputs(mask, Optional.of(table), water, prior, basis, concentration);
  }

  public MapInputs withWater(Scan reference) {
    return new MapInputs(mask, names, Optional.of(reference), prior, basis, concentration);
  }

  public MapInputs withPrior(PriorTable table) {
    return new MapInputs(mask, names, water, Optional.of(table), basis, concentration);
  }

  public MapInputs withBasis(Basis molecules) {
    return new MapInputs(mask, names, water, prior, Optional.of(molecules), concentration);
  }

  public MapInputs withConcentration(ConcentrationInputs given) {
    return new MapInputs(mask, names, water, prior, basis, given);
  }
}
