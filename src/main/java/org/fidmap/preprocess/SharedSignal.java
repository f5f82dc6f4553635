package org.fidmap.preprocess;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fidmap.signal.Fid;

/**
 * Takes out of many FIDs the signal that they share. They hold the same few lines, so that signal
 * lies in a few principal components, whatever window has shaped it. Their noise does not.
 */
final class SharedSignal {
  /** The components take at most one in this many of the FIDs or samples, and this many in all. */
  private static final int DIMENSIONS_A_COMPONENT = 6;

  private static final int MOST_COMPONENTS = 12;

  /** Signal ends where the energy falls by this factor over two components; noise falls by less. */
  private static final double GAP = 4;

  /** Power iterations. Components that converge more slowly are of like energy, and go together. */
  private static final int ITERATIONS = 8;

  /** A rest of less than this share of the energy is rounding, not noise. */
  private static final double ROUNDING = 1e-9;

  /** No sample counts as more absorbed by the components than this, so that none is blown up. */
  private static final double HIGHEST_LEVERAGE = 0.8;

  private SharedSignal() {}

  /**
   * What is left of the FIDs, with the noise's power at each time kept; absent if they are too few,
   * or hold no noise.
   */
  static Optional<List<Fid>> removed(List<Fid> fids) {
    int points = fids.get(0).points();
    int most = Math.min(MOST_COMPONENTS, Math.min(points, fids.size()) / DIMENSIONS_A_COMPONENT);
    if (most == 0) {
      return Optional.empty();
    }
    List<Fid> components = new ArrayList<>();
    double[] left = new double[most + 3];
    List<Fid> rest = fids;
    left[0] = energy(fids);
    for (int k = 1; k < left.length; k++) {
      components.add(principal(rest));
      rest = less(rest, components.get(k - 1));
      left[k] = energy(rest);
    }
    int rank = most;
    while (rank > 0 && !(left[rank - 1] - left[rank] > GAP * (left[rank + 1] - left[rank + 2]))) {
      rank--;
    }
    return left[rank] > ROUNDING * left[0]
        ? Optional.of(without(fids, components.subList(0, rank)))
        : Optional.empty();
  }

  /** A component takes noise from each sample in proportion to its own power there. */
  private static List<Fid> without(List<Fid> fids, List<Fid> components) {
    List<Fid> rest = fids;
    double[] leverage = new double[fids.get(0).points()];
    for (Fid component : components) {
      rest = less(rest, component);
      for (int n = 0; n < leverage.length; n++) {
        leverage[n] += Samples.power(component, n);
      }
    }
    Fid gain = Fid.of(fids.get(0).axis(), List.of());
    for (int n = 0; n < leverage.length; n++) {
      gain.real()[n] = 1 / Math.sqrt(1 - Math.min(HIGHEST_LEVERAGE, leverage[n]));
    }
    return rest.stream().map(gain::times).toList();
  }

  /** The FID of unit energy that explains most of them. */
  private static Fid principal(List<Fid> fids) {
    Fid component = fids.get(0);
    for (int round = 0; round < ITERATIONS; round++) {
      double[] weights = new double[2 * fids.size()];
      for (int i = 0; i < fids.size(); i++) {
        System.arraycopy(product(fids.get(i), component), 0, weights, 2 * i, 2);
      }
      Fid sum = Fid.of(component.axis(), List.of());
      Samples.weightedSum(fids, weights, sum.real(), sum.imaginary());
      component = sum.times(1 / Math.sqrt(sum.energy()), 0, 0);
    }
    return component;
  }

  private static List<Fid> less(List<Fid> fids, Fid component) {
    List<Fid> rest = new ArrayList<>();
    for (Fid fid : fids) {
      double[] share = product(component, fid);
      Fid left = Fid.of(fid.axis(), List.of());
      double[] weights = {1, 0, -share[0], -share[1]};
      Samples.weightedSum(List.of(fid, component), weights, left.real(), left.imaginary());
      rest.add(left);
    }
    return rest;
  }

  /** The sum of conj(a)·b, as (real, imaginary). */
  private static double[] product(Fid a, Fid b) {
    double[] sum = new double[2];
    for (int n = 0; n < a.points(); n++) {
      sum[0] += a.real()[n] * b.real()[n] + a.imaginary()[n] * b.imaginary()[n];
      sum[1] += a.real()[n] * b.imaginary()[n] - a.imaginary()[n] * b.real()[n];
    }
    return sum;
  }

  private static double energy(List<Fid> fids) {
    return fids.stream().mapToDouble(Fid::energy).sum();
  }
}
