package org.fidmap.mapping.tissue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.model.Carrier;
import org.fidmap.estimate.model.Component;
import org.fidmap.estimate.model.FreeLines;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.model.Term;
import org.fidmap.estimate.model.Variable;
import org.fidmap.estimate.select.Selection;
import org.fidmap.estimate.select.SelectionRules;
import org.fidmap.estimate.solve.LineSearch;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.naming.ShiftLabels;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Line;

/**
 * The lines that a basis lacks. The search adds them as free lines. One that can take the voxel's
 * phase and shape comes from a molecule in the voxel; any other is an artefact or lipid.
 */
final class ExtraSignals implements SelectionRules {
  /**
   * A voxel that needs more is not described by the basis, and more lines would not change that.
   */
  private static final int MOST_LINES = 6;

  /** Within this many widths of a strong singlet, a line would only mend that singlet's shape. */
  private static final double SHOULDER = 0.8;

  /** A line this many times as wide as the voxel's is no metabolite. */
  private static final double WIDEST_METABOLITE = 2;

  /** What tying a line may cost: in noise variances, plus a share of the line's energy. */
  private static final double TIE_COST = 5;

  private static final double TIE_SHARE = 0.05;

  /** Where the methyl and methylene peaks of lipid lie, also from the scalp; in ppm. */
  private static final Band LIPID_PPM = new Band(0.7, 1.75);

  private final Selection selection;
  private final ModelFit fit;
  private final MoleculeModel molecules;
  private final Acquisition acquisition;
  private boolean classIsHeld;

  ExtraSignals(Selection selection, MoleculeModel molecules) {
    this.selection = selection;
    this.molecules = molecules;
    fit = selection.fit();
    acquisition = molecules.signals().acquisition();
  }

  /** The settings for a search in the fitted band. */
  static EstimatorSettings limited(EstimatorSettings settings) {
    return new EstimatorSettings(
        VoxelShape.damped(settings.classes()),
        settings.falseAlarm(),
        settings.level(),
        Math.min(MOST_LINES, settings.maxLines()),
        Band.ALL,
        Band.NONE);
  }

  /** Keeps the tests from changing the voxel's class, or lets them. */
  void holdClass(boolean held) {
    classIsHeld = held;
  }

  @Override
  public boolean mayRaise(int j) {
    return !classIsHeld || j >= selection.given();
  }

  @Override
  public boolean mayLower(int j) {
    return mayRaise(j);
  }

  @Override
  public boolean allows(double hz, double widthHz) {
    return molecules.signals().fitted().band().range().contains(hz) && !isShoulder(hz);
  }

  @Override
  public boolean rejects(int j) {
    Line line = fit.line(j);
    return !allows(line.frequency(), line.width());
  }

  /** Adds a line that the pruning will test like any that the search has found. */
  void startWith(LineSearch.Detection peak) {
    Line line = peak.line();
    double phase = fit.model().value(molecules.shape().phase);
    selection.add(
        line.withAmplitude(line.amplitude(), phase), FreeLines.Range.ANY, Selection.FOUND);
    double gain = peak.gain() / selection.noiseVariance();
    selection.record(
        selection.size() - 1,
        new Decision(Decision.Step.SEARCH, 0, line, gain, selection.lineThreshold()));
  }

  /** Gives each extra line the voxel's phase and shape, unless its samples contradict that. */
  void tieToVoxel() {
    int first = selection.given();
    // Each line in turn goes from the front to the back, so they end in their order.
    for (int left = selection.size() - first; left > 0; left--) {
      Model free = fit.model();
      double allowed =
          fit.cost() + TIE_COST * selection.noiseVariance() + TIE_SHARE * fit.energy(first);
      fit.set(tied(free, first));
      fit.refine(ModelFit.ROUGH);
      if (!(fit.cost() < allowed)) {
        fit.set(free.without(first).toBuilder().add(free.component(first)).build());
      }
    }
  }

  /** A row for each extra line, named by its shift. */
  List<Outputs.Row> rows() {
    List<Outputs.Row> rows = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    Model model = fit.model();
    for (int j = selection.given(); j < selection.size(); j++) {
      double ppm = acquisition.ppm(fit.line(j).frequency() - model.value(molecules.shape().shift));
      Role role =
          model.component(j).group() == molecules.shape().group
              ? Role.EXTRA
              : LIPID_PPM.contains(ppm) ? Role.LIPID : Role.BASELINE;
      List<Term> terms = model.component(j).terms().subList(0, Outputs.PARAMETERS);
      rows.add(new Outputs.Row(ShiftLabels.byShift(ppm, role, taken).name(), role, terms, j));
    }
    return rows;
  }

  private Model tied(Model model, int j) {
    VoxelShape shape = molecules.shape();
    Line line = fit.line(j);
    double beta = model.value(shape.beta);
    double most = beta + Math.PI * (WIDEST_METABOLITE - 1) * model.line(0).width();
    Model.Builder builder = model.without(j).toBuilder();
    Term amplitude = builder.variable(Variable.nonNegative(Math.abs(line.amplitude())));
    Term frequency = builder.variable(Variable.around(line.frequency(), line.width()));
    Term own = builder.variable(new Variable(beta, 0, most).withPrior(shape.beta, beta / 2 + 1));
    return builder
        .add(new Component(Carrier.SINUSOID, shape.terms(amplitude, frequency, own), shape.group))
        .build();
  }

  private boolean isShoulder(double hz) {
    Model model = fit.model();
    double width = model.line(0).width();
    // Creatine's CH2 has a term for what water suppression takes; a line would only cancel it.
    double methylene =
        acquisition.hz(MoleculeModelBuilder.METHYLENE_PPM) + model.value(molecules.shape().shift);
    if (Math.abs(hz - methylene) < SHOULDER * width) {
      return true;
    }
    for (Outputs.Row row : molecules.outputs().rows()) {
      if (MetabolitePrior.singletOf(row.name()) < MetabolitePrior.SINGLETS
          && !row.name().equals("NAAG")
          && Math.abs(hz - model.value(row.terms().get(Line.FREQUENCY))) < SHOULDER * width) {
        return true;
      }
    }
    return false;
  }
}
