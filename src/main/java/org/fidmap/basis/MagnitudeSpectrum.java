package org.fidmap.basis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.fidmap.estimate.Fft;
import org.fidmap.signal.Fid;

/** A FID's magnitude spectrum, for finding its peaks. */
final class MagnitudeSpectrum {
  private final double[] sizes;
  private final double binHz;
  private final double tallest;

  MagnitudeSpectrum(Fid fid) {
    sizes = new double[Fft.paddedSize(2 * fid.points())];
    binHz = fid.axis().bandwidth() / sizes.length;
    double[] pairs = Fids.pairs(fid, sizes.length);
    Fft.forward(pairs);
    double most = 0;
    for (int k = 0; k < sizes.length; k++) {
      sizes[k] = Math.sqrt(pairs[2 * k] * pairs[2 * k] + pairs[2 * k + 1] * pairs[2 * k + 1]);
      most = Math.max(most, sizes[k]);
    }
    tallest = most;
  }

  /** The frequencies of the tallest peaks, in Hz and in that order. */
  List<Double> peaks(int count) {
    List<Integer> bins = new ArrayList<>();
    for (int k = -sizes.length / 2; k < sizes.length / 2; k++) {
      if (size(k) >= size(k - 1) && size(k) >= size(k + 1)) {
        bins.add(k);
      }
    }
    bins.sort(Comparator.comparingDouble(k -> -size(k)));
    return bins.stream().limit(count).map(k -> k * binHz).toList();
  }

  /** The height near a frequency, as a share of the tallest peak's. */
  double height(double hz, double withinHz) {
    double most = 0;
    for (long k = Math.round((hz - withinHz) / binHz);
        k <= Math.round((hz + withinHz) / binHz);
        k++) {
      most = Math.abs(k) <= sizes.length / 2 ? Math.max(most, size((int) k)) : most;
    }
    return most / tallest;
  }

  private double size(int bin) {
    return sizes[Math.floorMod(bin, sizes.length)];
  }
}
