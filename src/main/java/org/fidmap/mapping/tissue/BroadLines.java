package org.fidmap.mapping.tissue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.spectral.NuisanceBasis;
import org.fidmap.estimate.spectral.SpectralBand;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;

/**
 * What lies under the metabolites: macromolecules, and the nuisance of baseline, lipid and water.
 */
final class BroadLines {
  /** The shifts that are fitted. Nearer to water, its suppression distorts the molecules. */
  static final Band PPM = new Band(0.2, 4.2);

  /** The families of the nuisance. */
  static final int BASELINE = 0;

  static final int LIPID = 1;
  static final int WATER = 2;

  /** The shift that the row of the macromolecules gives: that of their tallest peak. */
  static final double MACROMOLECULE_PPM = 2.05;

  /** The spectrometer frequency in MHz at which widths and rates are given. */
  private static final double THREE_TESLA = 125;

  /**
   * The peaks of macromolecules: ppm, FWHM in ppm, and protons. Up to 3.0 ppm they follow LCModel's
   * set; the others, and the signal between the peaks, follow metabolite-nulled spectra.
   */
  private static final double[][] PEAKS = {
    {0.91, 0.14, 2.7}, {1.21, 0.16, 0.9}, {1.42, 0.17, 1.9}, {1.67, 0.19, 1.9}, {1.87, 0.2, 0.35},
    {2.05, 0.19, 3.7}, {2.27, 0.19, 2}, {2.55, 0.25, 0.8}, {2.75, 0.2, 0.45}, {3, 0.145, 1.45},
    {3.21, 0.145, 0.8}, {3.55, 0.25, 0.5}, {3.76, 0.22, 1.45}, {3.95, 0.21, 1.5}, {4.28, 0.22, 1.2}
  };

  private static final double PROTONS = Arrays.stream(PEAKS).mapToDouble(peak -> peak[2]).sum();

  /** The share of their signal in the tallest peak, which their row stands for. */
  static final double TALLEST_SHARE =
      Arrays.stream(PEAKS).mapToDouble(peak -> peak[2]).max().orElseThrow() / PROTONS;

  /** Their amplitude at an echo time of zero, in mM of protons, and their T2 in seconds. */
  private static final double CONCENTRATION = 300;

  private static final double T2 = 0.035;

  /** The least FWHM of one of their resonances beyond NAA's, in Hz: a T2 of about 30 ms. */
  private static final double NATURAL_WIDTH = 9.5;

  /**
   * The sd of a scan's own spectrum about the usual one, for lines 0.04 ppm apart: a share of the
   * usual signal there, and a floor in protons. Broad lines add a pedestal with the third sd.
   */
  private static final double RELATIVE_SD = 0.35;

  private static final double FLOOR_SD = 0.05;
  private static final double PEDESTAL_SD = 0.4;
  private static final double SPACING = 0.04;

  /** The Gaussian FWHM of a peak of lipid within the voxel, in ppm. */
  private static final double LIPID_WIDTH = 0.1;

  /** Lipid's own lines can be this narrow, in Hz, so a high field needs finer ones to build it. */
  private static final double WIDEST_LIPID = 13;

  private final Acquisition acquisition;
  private final double naturalPpm;

  BroadLines(Acquisition acquisition) {
    this.acquisition = acquisition;
    naturalPpm = NATURAL_WIDTH / acquisition.mhz();
  }

  /** The field in units of 3 T. */
  static double field(Acquisition acquisition) {
    return acquisition.mhz() / THREE_TESLA;
  }

  static SpectralBand band(Acquisition acquisition) {
    return new SpectralBand(
        acquisition.axis(), new Band(acquisition.hz(PPM.high()), acquisition.hz(PPM.low())));
  }

  /** The usual amplitude of the macromolecules after an echo time, in mM of protons. */
  static double usualMacromolecules(double echoTime) {
    return CONCENTRATION * Math.exp(-echoTime / T2);
  }

  /** The decay that every macromolecular resonance has beyond the voxel's, in 1/s. */
  double naturalBeta() {
    return Math.PI * naturalPpm * acquisition.mhz();
  }

  /** The usual spectrum of the macromolecules, with amplitude 1. */
  Fid macromolecules() {
    List<Line> lines = new ArrayList<>();
    for (double[] peak : PEAKS) {
      double gaussian = Math.max(0.05, peak[1] - 0.55 * naturalPpm);
      lines.add(line(peak[2] / PROTONS, peak[0], naturalPpm, gaussian));
    }
    return Fid.of(acquisition.axis(), lines);
  }

  /** A peak of mobile lipid within the voxel, of amplitude 1. */
  Fid lipid(double ppm) {
    return Fid.of(acquisition.axis(), List.of(line(1, ppm, naturalPpm, LIPID_WIDTH)));
  }

  /** The ways in which a scan's macromolecules may differ from those, each one sd in size. */
  List<Fid> deviations() {
    double spacing = Math.max(SPACING / 2, naturalPpm / 2);
    Fid narrow = Fid.of(acquisition.axis(), List.of(atZero(naturalPpm, 0)));
    List<Fid> deviations = new ArrayList<>();
    for (double ppm = 0.7; ppm < PPM.high() + 0.1; ppm += spacing) {
      double density = 0;
      for (double[] peak : PEAKS) {
        double width = 1.2 * peak[1];
        density += peak[2] * Math.exp(-2.77 * Math.pow((ppm - peak[0]) / width, 2)) / width / 1.064;
      }
      double sd = (RELATIVE_SD * density * SPACING + FLOOR_SD) * Math.sqrt(spacing / SPACING);
      deviations.add(narrow.times(sd / PROTONS, acquisition.hz(ppm), 0));
    }
    Fid broad = Fid.of(acquisition.axis(), List.of(atZero(naturalPpm, 0.35)));
    for (double ppm = 1; ppm < PPM.high() + 0.1; ppm += 0.25) {
      deviations.add(broad.times(PEDESTAL_SD / PROTONS, acquisition.hz(ppm), 0));
    }
    return deviations;
  }

  /** Lines of any phase: a rolling baseline, lipid, the tail of the water, and an offset. */
  NuisanceBasis nuisance() {
    List<Line> baseline = new ArrayList<>();
    for (double ppm = PPM.low() - 0.1; ppm < PPM.high() + 0.15; ppm += 0.22) {
      baseline.add(line(1, ppm, 0.18, 0.25));
    }
    List<Line> lipid = new ArrayList<>();
    // Lipid from the scalp lies in another field, so each peak gets lines on both sides.
    for (int k = -3; k <= 4; k++) {
      lipid.add(line(k == 4 ? 0.3 : 1, 1.3 + 0.067 * k, 0.07, 0));
    }
    if (0.07 * acquisition.mhz() > WIDEST_LIPID) {
      for (int k = -3; k <= 4; k++) {
        lipid.add(line(1, 1.267 + 0.067 * k, 0.04, 0));
      }
    }
    for (double ppm : new double[] {0.8, 0.9, 1}) {
      lipid.add(line(0.3, ppm, 0.09, 0));
    }
    // The peaks near 2 ppm are a fifth of that at 1.3 ppm, whose signal some eight lines share.
    lipid.add(line(0.1, 1.68, 0.12, 0));
    for (double ppm : new double[] {1.97, 2.06, 2.15, 2.24}) {
      lipid.add(line(0.25, ppm, 0.1, 0));
    }
    List<Line> water = new ArrayList<>();
    for (double ppm : new double[] {4.4, 4.55, 4.7, 4.95}) {
      water.add(line(1, ppm, 0.1, 0));
    }
    // A wrong first sample, as many bases and consoles have, adds a constant to the spectrum.
    Line offset = new Line(1, 0, 0, 20 / acquisition.axis().dwell());
    return new NuisanceBasis(band(acquisition), List.of(baseline, lipid, water, List.of(offset)));
  }

  private Line atZero(double lorentzianPpm, double gaussianPpm) {
    return line(1, acquisition.centrePpm(), lorentzianPpm, gaussianPpm);
  }

  private Line line(double amplitude, double ppm, double lorentzianPpm, double gaussianPpm) {
    double rate = Math.PI * acquisition.mhz();
    double gamma = Math.pow(rate * gaussianPpm, 2) / (4 * Math.log(2));
    return new Line(amplitude, 0, acquisition.hz(ppm), rate * lorentzianPpm, gamma);
  }
}
