package org.fidmap.mapping.tissue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fidmap.estimate.TermEvidence;
import org.fidmap.estimate.model.Model;
import org.fidmap.mapping.MoleculeCurves;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.VoxelMeasures;
import org.fidmap.mapping.derived.Quantities;
import org.fidmap.mapping.setup.VoxelSignal;
import org.fidmap.mapping.voxel.VoxelFitter;
import org.fidmap.signal.LineClass;

/**
 * Fits voxels of tissue. In a pooled scan the first pass gives only each voxel's likelihood of β
 * and γ, and the second the result. One a thread.
 */
final class TissueFitter implements VoxelFitter {
  /** The numbers of a likelihood, which come first among those that a cell keeps. */
  private static final int LIKELIHOOD = 5;

  /** Then comes the γ of the water, and from here on the state of the fit. */
  private static final int STATE = LIKELIHOOD + 1;

  /** The water's γ is given up if the voxel's own lies so many sd from it. */
  private static final double CONTRADICTION = 3;

  /** The share of the first pass's prior that is divided out. The rest keeps weak voxels proper. */
  private static final double DIVIDED_OUT = 0.95;

  /** A voxel is empty unless a singlet or another molecule is so many sd above zero. */
  private static final double CLEAR = 3.5;

  private static final int VOIGT = LineClass.VOIGT.order();

  private final TissueModel scan;
  private final MoleculeFit fitted;
  private final Quantities quantities;
  private final Optional<WaterShape> water;

  TissueFitter(TissueModel scan) {
    this.scan = scan;
    fitted = new MoleculeFit(scan.molecules(), scan.calibration(), scan.setup().estimator());
    quantities = new Quantities(scan.setup());
    water = scan.setup().inputs().water().map(WaterShape::new);
  }

  /** The likelihood of β and γ among the numbers that a cell kept, if it gave one. */
  static Optional<DecayPrior> likelihood(float[] kept) {
    return kept.length == 0
        ? Optional.empty()
        : Optional.of(new DecayPrior(kept[0], kept[1], kept[2], kept[3], kept[4]))
            .filter(DecayPrior::isProper);
  }

  /** The γ of the water among the numbers that a cell kept, or NaN. */
  static double waterGamma(float[] kept) {
    return kept.length == 0 ? Double.NaN : kept[LIKELIHOOD];
  }

  @Override
  public Outcome fit(VoxelSignal signal, Advice advice) {
    int cell = signal.cell();
    scan.curves().orElseThrow().cells()[cell] = MoleculeCurves.NONE;
    float[] kept = scan.firstPass().map(first -> first.passes().kept(cell)).orElse(new float[0]);
    if (scan.firstPass().isPresent() && kept.length == 0) {
      return empty(signal);
    }
    DecayPrior prior = scan.decayPrior(cell);
    double shift = Double.isNaN(advice.shift()) ? 0 : advice.shift();
    fitted.load(signal.original(), shift, null, signal.noiseVariance(), prior);
    if (kept.length > STATE) {
      fitted.startFrom(IntStream.range(STATE, kept.length).mapToDouble(k -> kept[k]).toArray());
    } else if (!fitted.start()) {
      return empty(signal);
    }
    boolean first = scan.setup().isPooled() && scan.firstPass().isEmpty();
    int order = first ? VOIGT : advice.orders().getOrDefault(0, Advice.ABSENT);
    if (order != Advice.ABSENT) {
      fitted.fixClass(order);
    }
    fitted.run();
    // Also in the second pass, where scalp lipid that passed for a molecule is found out.
    if (!hasMolecules()) {
      return empty(signal);
    }
    if (!scan.setup().isPooled()) {
      waterGamma(signal).ifPresent(gamma -> followWater(prior, gamma));
    }
    return first ? evidence(signal, prior) : result(signal);
  }

  private Optional<Double> waterGamma(VoxelSignal signal) {
    return water.flatMap(shape -> shape.gamma(signal.cell()));
  }

  /**
   * Fits a lone voxel again with the water's γ as its prior, unless its samples contradict that.
   */
  private void followWater(DecayPrior vague, double gamma) {
    DecayPrior prior = WaterShape.informed(vague, gamma, scan.molecules().signals().field());
    TermEvidence own = fitted.fit.information(VOIGT).term(scan.molecules().shape().group, VOIGT);
    if (Math.abs(own.value() - gamma)
        < CONTRADICTION * Math.sqrt(own.sd() * own.sd() + prior.gammaVariance())) {
      fitted.refit(prior, gamma > CLEAR / 2 * Math.sqrt(prior.gammaVariance()));
    }
  }

  private Outcome result(VoxelSignal signal) {
    double[][] systematic =
        scan.calibration().map(ScanCalibration::systematic).orElse(new double[0][]);
    double noise = Math.max(signal.noiseVariance(), fitted.kernel.noiseFloor());
    VoxelFit fit = new TissueRows(fitted, systematic).result(scan.setup(), quantities, noise);
    Model model = fitted.fit.model();
    scan.curves().orElseThrow().cells()[signal.cell()] =
        new MoleculeCurves.Voxel(
                fitted.shift(),
                model.value(scan.molecules().shape().delay()),
                fitted.kernel.strengths(),
                IntStream.range(0, model.size()).mapToObj(fitted::parameters).toList())
            .packed();
    return Outcome.without(fit);
  }

  private Outcome evidence(VoxelSignal signal, DecayPrior prior) {
    Optional<DecayPrior> posterior = fitted.decay();
    Optional<DecayPrior> likelihood =
        posterior
            .filter(unused -> fitted.clearSinglets(CLEAR) > 0)
            .filter(unused -> !TissueRows.isPoor(fitted, signal.noiseVariance()))
            .map(each -> each.times(prior, -DIVIDED_OUT))
            .filter(DecayPrior::isProper);
    DecayPrior known = likelihood.orElse(new DecayPrior(0, 0, 0, 0, 0));
    List<Double> kept =
        new ArrayList<>(
            List.of(
                known.beta(),
                known.gamma(),
                known.betaVariance(),
                known.gammaVariance(),
                known.cross(),
                waterGamma(signal).orElse(Double.NaN)));
    // The state does not hold extra lines, so a voxel that has any starts afresh.
    if (fitted.selection.size() == fitted.selection.given()) {
      Arrays.stream(fitted.state()).forEach(kept::add);
    }
    List<String> names =
        scan.molecules().outputs().rows().stream()
            .filter(row -> fitted.fit.model().component(row.component()).group() >= 0)
            .map(Outputs.Row::name)
            .toList();
    Evidence evidence =
        new Evidence(0, names, fitted.fit.model().order(0), true, terms(likelihood, prior));
    VoxelFit fit = new VoxelFit(Status.OK, "", measures(signal), List.of(), List.of());
    return new Outcome(fit, List.of(evidence), kept);
  }

  /** What the voxel says of its decay terms. β is there for certain, since T2 is finite. */
  private List<TermEvidence> terms(Optional<DecayPrior> likelihood, DecayPrior prior) {
    int highest = scan.setup().estimator().highestOrder();
    List<TermEvidence> terms = new ArrayList<>(List.of(new TermEvidence(1, 1e-3)));
    if (highest >= VOIGT) {
      // The scan's range of β counts, but its γ must not vouch for the voxel's.
      DecayPrior ofBeta = new DecayPrior(prior.beta(), 0, prior.betaVariance(), 1e12, 0);
      terms.add(
          likelihood
              .map(each -> each.times(ofBeta, 1))
              .map(each -> new TermEvidence(each.gamma(), Math.sqrt(each.gammaVariance())))
              .orElse(TermEvidence.NONE));
    }
    if (highest > VOIGT) {
      terms.add(fitted.fit.information(highest).term(scan.molecules().shape().group, highest));
    }
    return terms;
  }

  private boolean hasMolecules() {
    Model model = fitted.fit.model();
    return fitted.clearSinglets(CLEAR) > 0
        || fitted.extras.rows().stream().anyMatch(row -> row.role() == Role.EXTRA)
        || scan.molecules().outputs().amounts().stream()
            .mapToInt(amount -> amount.term().variable())
            .anyMatch(
                v ->
                    model.value(v) - model.value(model.variable(v).priorMean())
                        > (CLEAR + 1) * Math.sqrt(fitted.fit.information(0).covariance(v, v)));
  }

  private static VoxelMeasures measures(VoxelSignal signal) {
    return new VoxelMeasures(
        Math.sqrt(signal.noiseVariance()), 0, Double.NaN, Double.NaN, 0, Double.NaN);
  }

  private static Outcome empty(VoxelSignal signal) {
    return Outcome.without(
        new VoxelFit(
            Status.EMPTY,
            "no metabolite stands above the noise",
            measures(signal),
            List.of(),
            List.of()));
  }
}
