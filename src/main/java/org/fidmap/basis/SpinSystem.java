package org.fidmap.basis;

import java.util.ArrayList;
import java.util.List;

/**
 * The shifts and couplings of one group of protons.
 *
 * @param copies how often the molecule has the group; a fraction for an anomer
 * @param shifts in ppm, one for each proton
 */
record SpinSystem(
    String name,
    double copies,
    List<Double> shifts,
    List<Coupling> couplings,
    List<Heteronucleus> heteronuclei) {
  /** A scalar coupling between two protons, which are counted from 0. */
  record Coupling(int first, int second, double hz) {}

  /**
   * A nucleus that the pulses leave alone, so that each of its states only shifts the protons.
   *
   * @param states 2I + 1
   * @param couplings in Hz, one for each proton
   */
  record Heteronucleus(int states, List<Double> couplings) {}

  /** The protons' frequencies in Hz from 0 ppm, for each state of the heteronuclei. */
  List<double[]> frequencies(double mhz) {
    double[] plain = new double[shifts.size()];
    for (int spin = 0; spin < plain.length; spin++) {
      plain[spin] = -shifts.get(spin) * mhz;
    }
    List<double[]> all = List.of(plain);
    for (Heteronucleus nucleus : heteronuclei) {
      List<double[]> split = new ArrayList<>();
      for (double[] before : all) {
        for (int state = 0; state < nucleus.states(); state++) {
          double[] hz = before.clone();
          for (int spin = 0; spin < hz.length; spin++) {
            hz[spin] += (state - (nucleus.states() - 1) / 2.0) * nucleus.couplings().get(spin);
          }
          split.add(hz);
        }
      }
      all = split;
    }
    return all;
  }
}
