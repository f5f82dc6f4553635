package org.fidmap.mapping.survey;

import java.util.List;
import org.fidmap.estimate.FittedLine;
import org.fidmap.mapping.prior.Ties;
import org.fidmap.mapping.voxel.MetaboliteFitter.Trial;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Line;

/**
 * Holds phases that were fitted one by one against what physics allows: one phase in each voxel,
 * and a slope with frequency that a dead time gives to all voxels alike.
 */
final class CommonPhase {
  /** Dead times are tried this often in a turn of the outermost lines against each other. */
  private static final int TRIES_A_TURN = 48;

  /** The longest dead time must gain this many noise variances over none, shorter ones less. */
  private static final double LONGEST_DELAY_COST = 12;

  /** In radians. Overlap and an imperfect line shape move a phase this far at any SNR. */
  private static final double PHASE_ERROR = 0.15;

  /** A phase is wrong beyond that and this many sd. */
  private static final double WRONG_SCORE = 3;

  private final MetaboliteTrials free;

  private final Acquisition facts;

  CommonPhase(MetaboliteTrials free, Acquisition facts) {
    this.free = free;
    this.facts = facts;
  }

  /** The dead time in seconds that aligns the phases best. Of those that do, the shortest. */
  double delay(double spanHz) {
    double longest = Ties.ANY_DELAY.high();
    int tries = (int) Math.ceil(longest * spanHz * TRIES_A_TURN);
    double best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int n = -tries; n <= tries && tries > 0; n++) {
      double delay = longest * n / tries;
      double cost = LONGEST_DELAY_COST * Math.abs(delay) / longest;
      for (Trial trial : free.trials()) {
        double[] sum = sum(trial, delay);
        cost -= 2 * Math.hypot(sum[0], sum[1]);
      }
      best = cost < least ? delay : best;
      least = Math.min(least, cost);
    }
    return best;
  }

  /** Whether a resonance is out of phase with the others in most voxels that show it clearly. */
  boolean isOutOfPhase(int j, double delay) {
    List<Trial> clear = free.clear(j);
    int wrong = 0;
    for (Trial trial : clear) {
      double[] sum = sum(trial, delay);
      FittedLine own = MetaboliteTrials.line(trial, j);
      double miss = phase(trial, j, delay) - Math.atan2(sum[1], sum[0]);
      double allowed = PHASE_ERROR + WRONG_SCORE * own.sd().phase();
      wrong += Math.abs(Math.IEEEremainder(miss, 2 * Math.PI)) > allowed ? 1 : 0;
    }
    return 2 * wrong > clear.size();
  }

  /** The voxel's phases as unit vectors, each weighted by its precision, added up. */
  private double[] sum(Trial trial, double delay) {
    double[] sum = new double[2];
    for (int j = 0; j < free.set().size(); j++) {
      double snr = trial.estimate().snrs().get(j);
      double weight = snr * snr / (1 + Math.pow(snr * PHASE_ERROR / 2, 2));
      double phase = phase(trial, j, delay);
      sum[0] += weight * Math.cos(phase);
      sum[1] += weight * Math.sin(phase);
    }
    return sum;
  }

  /** A resonance's phase at the excitation, for which a folded one needs its true frequency. */
  private double phase(Trial trial, int j, double delay) {
    Line line = MetaboliteTrials.line(trial, j).line();
    double usual = facts.hz(free.set().metabolites().get(j).ppm().start()) + trial.shift();
    double hz = usual + facts.axis().wrap(line.frequency() - usual);
    return line.phase()
        + 2 * Math.PI * ((line.frequency() - hz) * facts.axis().start() - hz * delay);
  }
}
