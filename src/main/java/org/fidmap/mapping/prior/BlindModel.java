package org.fidmap.mapping.prior;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.fidmap.estimate.model.FreeLines;
import org.fidmap.estimate.model.Term;
import org.fidmap.estimate.model.Variable;
import org.fidmap.estimate.tied.DecayLaw;
import org.fidmap.estimate.tied.TiedModel;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;
import org.fidmap.signal.TimeAxis;

/** Turns the lines of a blind fit into a model in which some of them are tied. */
public final class BlindModel {
  private BlindModel() {}

  /**
   * The model of these lines, in their order. Each keeps its class, unless it shares γ. Amplitudes
   * may turn negative, so an inverted line gets the opposite phase rather than no amplitude.
   *
   * @param tied the lines that the ties hold for; at least one
   * @param classes those that the lines which share γ may get
   */
  public static TiedModel of(
      List<Line> lines, BitSet tied, Ties ties, Set<LineClass> classes, TimeAxis axis) {
    Set<LineClass> damped = EnumSet.copyOf(classes);
    damped.remove(LineClass.SINUSOID);
    Line strongest = lines.get(tied.nextSetBit(0));
    for (int j = tied.nextSetBit(0); j >= 0; j = tied.nextSetBit(j + 1)) {
      strongest = lines.get(j).amplitude() > strongest.amplitude() ? lines.get(j) : strongest;
    }
    TiedModel.Builder builder = new TiedModel.Builder(strongest.frequency());
    double widest = FreeLines.widest(axis);
    Term phase = builder.variable(Variable.free(strongest.phase()));
    Term gamma = builder.variable(new Variable(0, 0, DecayLaw.gaussianGamma(widest) / 2));
    Term cubic = builder.variable(Variable.nonNegative(0));
    for (int j = 0; j < lines.size(); j++) {
      Line line = lines.get(j);
      if (!tied.get(j)) {
        builder.addFree(line, axis);
        continue;
      }
      TiedModel.Decay decay =
          ties.gamma() && !damped.isEmpty()
              ? builder.decay(
                  DecayLaw.SHARED_GAMMA,
                  builder.variable(new Variable(Math.min(widest, line.width()), 0, widest)),
                  gamma,
                  cubic,
                  damped)
              : builder.freeDecay(line, axis);
      builder.add(
          builder.variable(Variable.free(line.amplitude())),
          ties.phase() == Ties.Phase.FREE ? builder.variable(Variable.free(line.phase())) : phase,
          builder.variable(Variable.around(line.frequency(), line.width() + 1 / axis.duration())),
          decay);
    }
    return ties.phase() == Ties.Phase.FIRST_ORDER
        ? builder.build().withDelay(Ties.ANY_DELAY)
        : builder.build();
  }
}
