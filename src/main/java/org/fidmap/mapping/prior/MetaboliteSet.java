package org.fidmap.mapping.prior;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.fidmap.estimate.model.Term;
import org.fidmap.estimate.model.Variable;
import org.fidmap.estimate.tied.DecayLaw;
import org.fidmap.estimate.tied.TiedModel;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.LineClass;
import org.fidmap.signal.Multiplet;

/**
 * The known resonances that a scan is fitted with. They share a B0 shift, which the first one, the
 * reference, defines, and a phase. Each has its own class, and Gaussian priors hold its shift near
 * the usual one and its width near the reference's, which matters only where it is weak.
 *
 * @param width the reference's usual FWHM in Hz
 * @param widthSpread the sd of a width's prior, as a share of the usual width
 * @param delay the first-order phase, as a dead time in seconds
 * @param signed whether amplitudes may be negative, so that noise gives them a mean of zero
 */
public record MetaboliteSet(
    List<KnownResonance> metabolites,
    double width,
    double widthSpread,
    Variable delay,
    boolean signed) {
  /** The shim changes from voxel to voxel, so the reference's own prior is this share wide. */
  private static final double REFERENCE_SPREAD = 1.5;

  /** In Hz; no prior on a width is tighter, however narrow the lines are. */
  private static final double LEAST_WIDTH_SD = 1;

  public MetaboliteSet {
    metabolites = List.copyOf(metabolites);
  }

  public MetaboliteSet with(List<KnownResonance> others) {
    return new MetaboliteSet(others, width, widthSpread, delay, signed);
  }

  public MetaboliteSet map(UnaryOperator<KnownResonance> change) {
    return with(metabolites.stream().map(change).toList());
  }

  public MetaboliteSet withWidth(double usual, double spread) {
    return new MetaboliteSet(metabolites, usual, spread, delay, signed);
  }

  public MetaboliteSet withDelay(Variable other) {
    return new MetaboliteSet(metabolites, width, widthSpread, other, signed);
  }

  public MetaboliteSet withSigned(boolean other) {
    return new MetaboliteSet(metabolites, width, widthSpread, delay, other);
  }

  public int size() {
    return metabolites.size();
  }

  public List<String> names() {
    return metabolites.stream().map(KnownResonance::name).toList();
  }

  /** The name of each line of {@link #model}, where a multiplet's members follow one another. */
  public List<String> lineNames() {
    List<String> names = new ArrayList<>();
    for (KnownResonance one : metabolites) {
      for (int i = 0; i < one.multiplet().members(); i++) {
        names.add(one.name());
      }
    }
    return names;
  }

  /** A resonance's usual FWHM in Hz; for a multiplet, that of each member. */
  public double width(KnownResonance one) {
    return Math.max(width / 4, width + one.extraWidth() - metabolites.get(0).extraWidth());
  }

  /** The sd of the prior on its width, in Hz. */
  public double widthSd(KnownResonance one) {
    return Math.max(LEAST_WIDTH_SD, widthSpread * width(one));
  }

  /** The model with no B0 shift, in which no line is wider than {@code widest} Hz. */
  public TiedModel model(Acquisition facts, Set<LineClass> classes, double widest) {
    double pivot = facts.hz(metabolites.get(0).ppm().start());
    TiedModel.Builder builder = new TiedModel.Builder(pivot);
    Term commonPhase = builder.variable(Variable.free(0));
    Term referenceWidth =
        builder.variable(
            widthFrom(width, widest)
                .withPrior(width, Math.max(LEAST_WIDTH_SD, REFERENCE_SPREAD * width)));
    for (KnownResonance one : metabolites) {
      boolean reference = one.equals(metabolites.get(0));
      Term amplitude = builder.variable(signed ? Variable.free(1) : Variable.nonNegative(1));
      Term phase = one.ownPhase() ? builder.variable(Variable.free(0)) : commonPhase;
      Term hz = builder.variable(reference ? Variable.fixed(pivot) : frequency(one.ppm(), facts));
      double usual = width(one);
      Term own =
          reference
              ? referenceWidth
              : builder.variable(
                  widthFrom(usual, widest)
                      .withPrior(referenceWidth.plus(usual - width), widthSd(one)));
      TiedModel.Decay decay =
          builder.decay(
              DecayLaw.FULL_WIDTH,
              own,
              builder.variable(new Variable(0, 0, 1)),
              builder.variable(Variable.nonNegative(0)),
              classes);
      Multiplet multiplet = one.multiplet();
      for (int i = 0; i < multiplet.members(); i++) {
        builder.add(
            amplitude.times(multiplet.share(i)), phase, hz.plus(multiplet.offset(i)), decay);
      }
    }
    return builder.build().withDelay(delay);
  }

  private static Variable widthFrom(double start, double widest) {
    return new Variable(Math.min(start, widest), 0, widest);
  }

  private static Variable frequency(Variable ppm, Acquisition facts) {
    double usual = facts.hz(ppm.start());
    return new Variable(usual, facts.hz(ppm.high()), facts.hz(ppm.low()))
        .withPrior(usual, ppm.priorSd() * facts.mhz());
  }
}
