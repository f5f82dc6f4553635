package org.fidmap.basis;

import java.util.LinkedHashMap;
import java.util.Map;
import org.fidmap.signal.Fid;

/**
 * Where the singlets of a basis say that its shifts lie.
 *
 * @param mirrored whether its FIDs must be conjugated
 * @param centrePpm the shift at zero frequency after that, to within a bin
 */
record ShiftAxis(boolean mirrored, double centrePpm) {
  /** In ppm: published shifts of one singlet differ by less. */
  private static final double TOLERANCE = 0.03;

  /** A peak this high counts as found, since a marker may be taller than any of the molecule's. */
  private static final double FOUND_HEIGHT = 0.2;

  /** What a ppm of correction costs, in peaks found. It only decides between equal matches. */
  private static final double COST_PER_PPM = 0.02;

  private static final int PEAKS_TRIED = 3;

  /**
   * The axis on which most singlets lie at their shifts; the declared one if there is no singlet.
   */
  static ShiftAxis find(Map<String, Fid> fids, double mhz, double declaredCentre) {
    Map<ReferenceLine, MagnitudeSpectrum> spectra = new LinkedHashMap<>();
    for (ReferenceLine line : ReferenceLine.ALL) {
      Fid fid = fids.get(line.molecule());
      if (fid != null) {
        spectra.put(line, new MagnitudeSpectrum(fid));
      }
    }
    ShiftAxis best = new ShiftAxis(false, declaredCentre);
    double bestScore = 0;
    for (Map.Entry<ReferenceLine, MagnitudeSpectrum> anchor : spectra.entrySet()) {
      for (double hz : anchor.getValue().peaks(PEAKS_TRIED)) {
        for (int sense = 1; sense >= -1; sense -= 2) {
          ShiftAxis axis = new ShiftAxis(sense < 0, anchor.getKey().ppm() + sense * hz / mhz);
          double score =
              axis.peaksFound(spectra, mhz)
                  - COST_PER_PPM * Math.abs(axis.centrePpm - declaredCentre);
          if (score > bestScore) {
            best = axis;
            bestScore = score;
          }
        }
      }
    }
    return best;
  }

  private double peaksFound(Map<ReferenceLine, MagnitudeSpectrum> spectra, double mhz) {
    double found = 0;
    for (Map.Entry<ReferenceLine, MagnitudeSpectrum> entry : spectra.entrySet()) {
      double hz = (mirrored ? -1 : 1) * (centrePpm - entry.getKey().ppm()) * mhz;
      found += Math.min(1, entry.getValue().height(hz, TOLERANCE * mhz) / FOUND_HEIGHT);
    }
    return found;
  }
}
