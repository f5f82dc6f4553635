package org.fidmap.mapping.tissue;

import java.util.List;
import java.util.Optional;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.sinusoid.LineFit;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;

/**
 * The γ of the unsuppressed water in a voxel. Water lies in the same field as the metabolites, so
 * its γ is nearly theirs; its β is not, since its T2 differs. One a thread.
 */
final class WaterShape {
  /** Several T2s, fat, or a reference of another resolution make the two differ by this share. */
  private static final double RELATIVE_SD = 0.3;

  /** And by this much in any case, in 1/s² at 3 T. */
  private static final double LEAST_SD = 15;

  /** A Voigt line that leaves more than this share of the energy does not describe the water. */
  private static final double MOST_LEFT = 0.03;

  /** A receiver's filter may distort this many samples. */
  private static final int DISTORTED = 4;

  private final Scan water;
  private final LineFit lines = new LineFit();

  WaterShape(Scan water) {
    this.water = water;
  }

  /** A prior that knows this γ of the water, and of β what it knew before. */
  static DecayPrior informed(DecayPrior prior, double gamma, double field) {
    double sd = RELATIVE_SD * gamma + LEAST_SD * field * field;
    return new DecayPrior(prior.beta(), gamma, prior.betaVariance(), sd * sd, 0);
  }

  /** The γ in a cell's voxel; absent where the reference holds no clear line. */
  Optional<Double> gamma(int cell) {
    Fid whole = water.fid(cell % water.grid().voxels(), 0);
    Fid fid = whole.slice(Math.min(DISTORTED, whole.points() / 16), whole.points());
    double energy = fid.energy();
    if (!(energy > 0 && Double.isFinite(energy))) {
      return Optional.empty();
    }
    // The product with the next sample gives the frequency and the decay to start from.
    Fid lagged = fid.slice(1, fid.points()).times(fid.slice(0, fid.points() - 1).conjugate());
    double x = 0;
    double y = 0;
    for (int n = 0; n < lagged.points(); n++) {
      x += lagged.real()[n];
      y += lagged.imaginary()[n];
    }
    double dwell = fid.axis().dwell();
    double first = Math.hypot(fid.real()[0], fid.imaginary()[0]);
    double beta = first * first / (2 * energy * dwell);
    Line start =
        new Line(
            Math.sqrt(energy / fid.points()), 0, Math.atan2(y, x) / (2 * Math.PI * dwell), beta, 0);
    try {
      ModelFit fit = lines.start(fid, List.of(start), Band.NONE);
      fit.fitAmplitudes();
      fit.refine(ModelFit.CLOSE);
      return fit.cost() < MOST_LEFT * energy ? Optional.of(fit.line(0).gamma()) : Optional.empty();
    } catch (ArithmeticException e) {
      return Optional.empty();
    }
  }
}
