package org.fidmap.basis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fidmap.signal.Fid;

/**
 * A singlet by which a basis can be referenced and scaled.
 *
 * @param gap the distance to the molecule's next line, in ppm
 */
record ReferenceLine(String molecule, double ppm, double protons, double gap) {
  static final ReferenceLine CREATINE = new ReferenceLine("Cr", 3.027, 3, 0.85);
  static final ReferenceLine CREATINE_CH2 = new ReferenceLine("Cr", 3.913, 2, 0.85);
  static final ReferenceLine NAA = new ReferenceLine("NAA", 2.008, 3, 0.35);

  /** The best first. Each is its molecule's tallest line. */
  static final List<ReferenceLine> ALL =
      List.of(
          CREATINE,
          new ReferenceLine("PCr", 3.029, 3, 0.85),
          NAA,
          new ReferenceLine("sIns", 3.34, 6, 0.85),
          new ReferenceLine("Gly", 3.548, 2, 0.85),
          new ReferenceLine("PCh", 3.208, 9, 0.35),
          new ReferenceLine("GPC", 3.212, 9, 0.35));

  /** Measured basis sets reach this; a multiplet lies far above. */
  private static final double LARGEST_MISFIT = 0.15;

  /** The line in a basis that is referenced about rightly, if it is there and is a singlet. */
  Optional<Singlet> measure(Map<String, Fid> fids, double mhz, double centrePpm) {
    return Optional.ofNullable(fids.get(molecule))
        .flatMap(fid -> Singlet.measure(fid, (centrePpm - ppm) * mhz, gap * mhz))
        .filter(singlet -> singlet.misfit() < LARGEST_MISFIT);
  }
}
