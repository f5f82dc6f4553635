package org.fidmap.mapping.derived;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.select.StepwiseSelection;
import org.fidmap.mapping.result.Derived;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.option.PriorOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;

/** Scales a voxel's amplitudes to its water in a reference scan. One a thread. */
final class WaterScale {
  static final String RATIO = "water_ratio";
  static final String CONCENTRATION = "concentration_mm";

  /** Water is neither Lorentzian nor Voigt, so several lines together give its amplitude. */
  private static final int MOST_LINES = 3;

  /** Lines further than this from the strongest, in ppm, are fat or metabolites. */
  private static final double REACH_PPM = 0.5;

  /** A receiver's filter may halve the first sample, which a fit would follow at water's SNR. */
  private static final int DISTORTED = 4;

  private static final double CLEAR = 5;
  private static final double PROTONS_OF_WATER = 2;

  private final Scan water;
  private final Map<String, Double> protons;
  private final double molarity;
  private final StepwiseSelection estimator =
      new StepwiseSelection(EstimatorSettings.DEFAULTS.withMaxLines(MOST_LINES));

  private record Amplitude(double value, double variance) {}

  WaterScale(FitSetup setup, Scan water) {
    this.water = water;
    Settings settings = setup.settings();
    protons =
        setup.acquisition().nucleus().equals("1H") ? settings.get(PriorOptions.PROTONS) : Map.of();
    molarity =
        PROTONS_OF_WATER
            * settings.get(PriorOptions.WATER_MM)
            * settings.get(PriorOptions.RELAXATION_FACTOR);
  }

  /** The scaled values of these amplitudes; none where the reference holds no clear water. */
  List<Derived> scale(int cell, List<Derived> amplitudes) {
    int voxels = water.grid().voxels();
    Optional<Amplitude> found =
        amplitude(water.fid(cell % voxels, Math.min(cell / voxels, water.frames() - 1)));
    List<Derived> scaled = new ArrayList<>();
    if (found.isEmpty()) {
      return scaled;
    }
    Amplitude reference = found.get();
    for (Derived line : amplitudes) {
      double ratio = line.value() / reference.value();
      double sd =
          Math.sqrt(line.sd() * line.sd() + ratio * ratio * reference.variance())
              / reference.value();
      scaled.add(new Derived(RATIO, line.name(), ratio, sd));
      Double count = Quantities.spelled(line.name(), protons).map(protons::get).orElse(null);
      if (count != null) {
        scaled.add(
            new Derived(
                CONCENTRATION, line.name(), ratio * molarity / count, sd * molarity / count));
      }
    }
    return scaled;
  }

  static String assumptions(Settings settings) {
    return "Concentrations in mM are amplitude / water's amplitude × 2 / protons × "
        + plain(settings.get(PriorOptions.WATER_MM))
        + " mM of water × a relaxation factor of "
        + plain(settings.get(PriorOptions.RELAXATION_FACTOR))
        + ", with the protons "
        + settings.text(PriorOptions.PROTONS)
        + ". They assume the same receiver gain and scaling in both scans, and one tissue: no correction for CSF or for each line's T1 and T2. Their SD is the noise's alone.";
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** The size at t = 0 of the sum of the water's lines. */
  private Optional<Amplitude> amplitude(Fid fid) {
    double energy = fid.energy();
    if (!(energy > 0 && Double.isFinite(energy))) {
      return Optional.empty();
    }
    Estimate estimate;
    try {
      estimate =
          estimator.estimate(fid.slice(Math.min(DISTORTED, fid.points() / 16), fid.points()));
    } catch (ArithmeticException e) {
      return Optional.empty();
    }
    List<Line> lines = estimate.shapes();
    List<Integer> members = members(estimate);
    double real = 0;
    double imaginary = 0;
    for (int j : members) {
      real += lines.get(j).amplitude() * Math.cos(lines.get(j).phase());
      imaginary += lines.get(j).amplitude() * Math.sin(lines.get(j).phase());
    }
    double angle = Math.atan2(imaginary, real);
    double variance = 0;
    for (int j : members) {
      for (int k : members) {
        for (int p = Line.AMPLITUDE; p <= Line.PHASE; p++) {
          for (int q = Line.AMPLITUDE; q <= Line.PHASE; q++) {
            variance +=
                slope(lines.get(j), p, angle)
                    * slope(lines.get(k), q, angle)
                    * estimate.covariance().get(j, p, k, q);
          }
        }
      }
    }
    double size = Math.hypot(real, imaginary);
    return size > CLEAR * Math.sqrt(variance)
        ? Optional.of(new Amplitude(size, variance))
        : Optional.empty();
  }

  private List<Integer> members(Estimate estimate) {
    int strongest = 0;
    for (int j = 0; j < estimate.lines().size(); j++) {
      strongest = estimate.snrs().get(j) > estimate.snrs().get(strongest) ? j : strongest;
    }
    List<Line> lines = estimate.shapes();
    List<Integer> members = new ArrayList<>();
    for (int j = 0; j < lines.size(); j++) {
      if (Math.abs(lines.get(j).frequency() - lines.get(strongest).frequency())
          < REACH_PPM * water.acquisition().mhz() + lines.get(strongest).width()) {
        members.add(j);
      }
    }
    return members;
  }

  /** The derivative of the sum's size by one line's amplitude or phase. */
  private static double slope(Line line, int parameter, double angle) {
    return parameter == Line.AMPLITUDE
        ? Math.cos(line.phase() - angle)
        : -line.amplitude() * Math.sin(line.phase() - angle);
  }
}
