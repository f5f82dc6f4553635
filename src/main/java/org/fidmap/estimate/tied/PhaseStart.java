package org.fidmap.estimate.tied;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fidmap.estimate.model.Carrier;
import org.fidmap.estimate.model.Component;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.model.Term;
import org.fidmap.estimate.model.Variable;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.estimate.tied.TiedModel.TiedLine;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;

/**
 * Starts phases, the delay and amplitudes from the data, since a table cannot know the receiver's
 * phase or scale.
 */
final class PhaseStart {
  /** Delays are tried this often in a turn of the line farthest from the pivot. */
  private static final int TRIES_A_TURN = 24;

  /** Delays whose energies differ by less than this share of a sample's misfit are tied. */
  private static final double NEAR_TIE = 1e-3;

  /** The lines that share an amplitude and a phase, as a complex number of their energy's root. */
  private static final class Multiplet {
    final int phase;
    final double distance;
    double real;
    double imaginary;
    double norm;

    Multiplet(int phase, double distance) {
      this.phase = phase;
      this.distance = distance;
    }
  }

  private final Model model;
  private final List<Multiplet> multiplets;

  private PhaseStart(ModelFit fit, TiedModel tied) {
    model = fit.model();
    TimeAxis axis = fit.axis();
    Model free = withFreeAmplitudes(fit);
    Map<Long, Multiplet> byVariables = new LinkedHashMap<>();
    for (TiedLine own : tied.lines()) {
      if (own.phase().factor() != 1) {
        continue;
      }
      double distance = model.value(own.frequency()) - tied.pivot();
      Multiplet multiplet =
          byVariables.computeIfAbsent(
              (long) own.phase().variable() << 32 | own.amplitude().variable(),
              key -> new Multiplet(own.phase().variable(), distance));
      Line line = free.line(own.index());
      double seen = line.envelope(axis.start());
      double energy =
          seen * seen / (1 + 2 * Math.PI * line.width() * axis.duration()) * axis.points();
      double factor = own.amplitude().factor();
      double angle = line.phase() - model.parameter(own.index(), Line.PHASE);
      multiplet.real += energy * factor * line.amplitude() * Math.cos(angle);
      multiplet.imaginary += energy * factor * line.amplitude() * Math.sin(angle);
      multiplet.norm += energy * factor * factor;
    }
    multiplets = new ArrayList<>(byVariables.values());
  }

  /** Moves a fit to the phases, delay and amplitudes that suit its frequencies and widths. */
  static void apply(ModelFit fit, TiedModel tied) {
    double variance = fit.cost() / fit.axis().points();
    PhaseStart start = new PhaseStart(fit, tied);
    fit.set(start.turned(start.bestDelay(NEAR_TIE * variance)));
    fit.fitAmplitudes();
  }

  /** The fit's lines with the complex amplitudes that fit best, free of all ties. */
  private static Model withFreeAmplitudes(ModelFit fit) {
    double least = Math.sqrt(fit.kernel().noiseFloor());
    Model.Builder builder = new Model.Builder();
    for (int j = 0; j < fit.size(); j++) {
      Line line = fit.model().line(j);
      List<Term> terms = new ArrayList<>();
      terms.add(builder.variable(Variable.free(Math.max(least, Math.abs(line.amplitude())))));
      terms.add(builder.variable(Variable.free(line.phase())));
      for (int p = Line.FREQUENCY; p < line.parameterCount(); p++) {
        terms.add(Term.constant(line.parameter(p)));
      }
      builder.add(new Component(Carrier.SINUSOID, terms, Component.NO_GROUP));
    }
    fit.set(builder.build());
    fit.fitAmplitudes();
    return fit.model();
  }

  /** The change of delay that aligns the multiplets best. Near ties go to the smaller change. */
  private double bestDelay(double nearTie) {
    Variable delay = model.variable(TiedModel.DELAY);
    double farthest = 0;
    for (Multiplet multiplet : multiplets) {
      farthest = Math.max(farthest, Math.abs(multiplet.distance));
    }
    double span = delay.high() - delay.low();
    int tries = (int) Math.ceil(span * farthest * TRIES_A_TURN);
    double best = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (int n = 0; n <= tries && tries > 0; n++) {
      double change = delay.low() + span * n / tries - model.value(TiedModel.DELAY);
      double[] sums = sums(change);
      double score = -nearTie * Math.abs(change / span);
      for (int v = 0; v < sums.length; v += 2) {
        score += Math.sqrt(sums[v] * sums[v] + sums[v + 1] * sums[v + 1]);
      }
      if (score > highest) {
        highest = score;
        best = change;
      }
    }
    return best;
  }

  /**
   * For each phase variable, its multiplets' energies added as (real, imaginary) at their angles.
   */
  private double[] sums(double delayChange) {
    double[] sums = new double[2 * model.variables()];
    for (Multiplet one : multiplets) {
      double size = Math.sqrt(one.real * one.real + one.imaginary * one.imaginary) / one.norm;
      double turn = 2 * Math.PI * delayChange * one.distance;
      double cosine = size * Math.cos(turn);
      double sine = size * Math.sin(turn);
      sums[2 * one.phase] += one.real * cosine + one.imaginary * sine;
      sums[2 * one.phase + 1] += one.imaginary * cosine - one.real * sine;
    }
    return sums;
  }

  private Model turned(double delayChange) {
    double[] sums = sums(delayChange);
    double[] values = model.values();
    values[TiedModel.DELAY] += delayChange;
    for (Multiplet multiplet : multiplets) {
      int v = multiplet.phase;
      Variable bounds = model.variable(v);
      double angle = model.value(v) + Math.atan2(sums[2 * v + 1], sums[2 * v]);
      double middle = (bounds.clamp(angle - 2 * Math.PI) + bounds.clamp(angle + 2 * Math.PI)) / 2;
      values[v] = middle + Math.IEEEremainder(angle - middle, 2 * Math.PI);
    }
    return model.withValues(values);
  }
}
