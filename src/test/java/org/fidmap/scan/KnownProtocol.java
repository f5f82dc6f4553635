package org.fidmap.scan;

import java.util.Optional;
import java.util.OptionalInt;

/** Every optional fact of a scan, to see that a stored form keeps them. */
public final class KnownProtocol {
  private static final Protocol PROTOCOL =
      new Protocol(
          Optional.of(PulseSequence.STEAM),
          0.01,
          OptionalInt.of(12),
          Optional.of(new Apodisation("exponential", 2, 0)),
          "*csi_st",
          70,
          0.9);
  private static final Affine BOX = new Affine(0, 30, 0, 1, -20, 0, 0, 2, 0, 0, 15, 3.5);

  private KnownProtocol() {}

  public static Scan addedTo(Scan scan) {
    Grid grid = scan.grid();
    return new Scan(
        scan.acquisition().withProtocol(PROTOCOL),
        new Grid(grid.nx(), grid.ny(), grid.nz(), grid.affine(), true, ExcitedVolume.of(BOX)),
        scan.axes(),
        scan.samples(),
        scan.notes());
  }
}
