package org.fidmap.mapping.tissue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fidmap.estimate.Covariance;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.FittedLine;
import org.fidmap.estimate.model.Model;
import org.fidmap.mapping.Derived;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.VoxelMeasures;
import org.fidmap.mapping.derived.Quantities;
import org.fidmap.mapping.naming.LineLabel;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.signal.Line;
import org.fidmap.text.Numbers;

/** Turns one finished fit of molecules into the voxel's rows, amounts and status. */
final class TissueRows {
  private static final String AMOUNT = "amount";
  private static final String MOLAR_RATIO = "molar_ratio";
  private static final String REFERENCE = "tCr";

  /** Below this many sd an amount is too unsure to divide by. */
  private static final double CLEAR_REFERENCE = 2;

  /** The residual power, over the noise's, that white noise does not reach. */
  private static final double POOR_QUALITY = 2;

  /** At a high SNR every basis leaves more than noise. It matters beyond this share of energy. */
  private static final double POOR_SHARE = 0.02;

  private final MoleculeFit fitted;
  private final Model model;
  private final Outputs outputs;
  private final double[][] covariance;

  /** The systematic covariance is that of {@link ScanCalibration}, and may have no rows. */
  TissueRows(MoleculeFit fitted, double[][] systematic) {
    this.fitted = fitted;
    model = fitted.fit.model();
    outputs = fitted.molecules.outputs().plus(fitted.extras.rows());
    covariance = outputs.covariance(model, fitted.fit.information(0));
    double[] scales = new double[systematic.length];
    Arrays.setAll(scales, a -> outputs.isAmplitude(a) ? fitted.scale() : 1);
    for (int a = 0; a < systematic.length; a++) {
      for (int b = 0; b <= a; b++) {
        covariance[a][b] += scales[a] * scales[b] * systematic[a][b];
      }
    }
  }

  /** The result, given the variance of the noise at the end of the FID. */
  VoxelFit result(FitSetup setup, Quantities quantities, double noise) {
    Estimate estimate = estimate(noise);
    double shift = fitted.shift() + model.value(fitted.molecules.shape().shift);
    List<LineLabel> labels = new ArrayList<>();
    List<NamedLine> lines = new ArrayList<>();
    boolean[] reported = new boolean[outputs.rows().size()];
    double snr = 0;
    for (int j = 0; j < reported.length; j++) {
      Outputs.Row row = outputs.rows().get(j);
      FittedLine line = estimate.lines().get(j);
      if (!Double.isFinite(line.line().amplitude() + line.sd().amplitude())) {
        throw new ArithmeticException("a molecule's amplitude is not finite");
      }
      double ppm = setup.acquisition().ppm(line.line().frequency() - shift);
      labels.add(new LineLabel(row.name(), row.role()));
      reported[j] = setup.ppmRange().contains(ppm);
      if (reported[j]) {
        lines.add(new NamedLine(row.name(), row.role(), ppm, line));
        boolean narrow = row.role() == Role.METABOLITE || row.role() == Role.EXTRA;
        snr = narrow ? Math.max(snr, estimate.snrs().get(j)) : snr;
      }
    }
    lines.sort(Comparator.comparingDouble(NamedLine::ppm));
    List<Derived> derived = new ArrayList<>(quantities.of(estimate, labels, reported));
    derived.addAll(amounts());
    double quality = estimate.fitQuality();
    VoxelMeasures measures =
        new VoxelMeasures(Math.sqrt(noise), snr, shift, quality, 0, Double.NaN);
    if (lines.isEmpty()) {
      return new VoxelFit(Status.EMPTY, "no line lies in the range", measures, lines, List.of());
    }
    boolean poor = isPoor(fitted, noise);
    String reason =
        "the residual has "
            + Numbers.decimal(Math.min(1e30, quality), 1)
            + " times the noise's power";
    return new VoxelFit(
        poor ? Status.POOR_FIT : Status.OK, poor ? reason : "", measures, lines, derived);
  }

  /** Whether what a fit leaves is both more than noise, and large beside the metabolites. */
  static boolean isPoor(MoleculeFit fitted, double noise) {
    return fitted.selection.noiseVariance() > POOR_QUALITY * noise
        && misfit(fitted, noise) > POOR_SHARE;
  }

  /** The residual's energy beyond that of the noise, over the energy of the metabolites. */
  static double misfit(MoleculeFit fitted, double noise) {
    double variance = fitted.selection.noiseVariance();
    return (variance - noise) * fitted.fit.noise().freedom() / fitted.metaboliteEnergy();
  }

  private Estimate estimate(double noise) {
    List<Line> lines = outputs.rows().stream().map(this::line).toList();
    int[] indices =
        IntStream.range(0, lines.size())
            .flatMap(
                j ->
                    IntStream.range(0, lines.get(j).parameterCount()).map(p -> outputs.index(j, p)))
            .toArray();
    double[][] matrix = new double[indices.length][indices.length];
    for (int a = 0; a < indices.length; a++) {
      double[] source = covariance[indices[a]];
      for (int b = 0; b <= a; b++) {
        matrix[a][b] = source[indices[b]];
        matrix[b][a] = matrix[a][b];
      }
    }
    Covariance spread = new Covariance(lines, matrix);
    int given = fitted.selection.given();
    fitted.selection.recordClasses(j -> j == 0);
    double snrOfOne = Math.sqrt(fitted.singletEnergy() / noise);
    List<FittedLine> described = new ArrayList<>();
    List<Double> snrs = new ArrayList<>();
    for (int j = 0; j < lines.size(); j++) {
      Line line = lines.get(j);
      int component = outputs.rows().get(j).component();
      // The voxel's class is decided once, for its first component.
      List<Decision> decisions = new ArrayList<>();
      for (Decision step : fitted.selection.decisions(component < given ? 0 : component)) {
        decisions.add(
            new Decision(step.step(), step.term(), line, step.statistic(), step.threshold()));
      }
      described.add(spread.describe(j, line, decisions));
      snrs.add(line.amplitude() * snrOfOne);
    }
    double variance = fitted.selection.noiseVariance();
    return new Estimate(described, snrs, spread, Math.sqrt(noise), variance / noise);
  }

  /** A row at the frequency that was measured, with its phase at t = 0. */
  private Line line(Outputs.Row row) {
    double[] decay = new double[model.order(row.component())];
    Arrays.setAll(decay, k -> Math.max(0, model.value(row.terms().get(Line.FREQUENCY + 1 + k))));
    double amplitude = model.value(row.terms().get(Line.AMPLITUDE));
    boolean turned = amplitude < 0 && row.component() >= fitted.selection.given();
    double phase = model.value(row.terms().get(Line.PHASE)) + (turned ? Math.PI : 0);
    return new Line(
        // The loss of creatine's CH2 is unbounded, and noise can take it beyond the whole line.
        turned ? -amplitude : Math.max(0, amplitude),
        Math.IEEEremainder(phase, 2 * Math.PI),
        fitted.shift() + model.value(row.terms().get(Line.FREQUENCY)),
        decay);
  }

  /** The amounts of the sums and then of the molecules, and their ratios to total creatine. */
  private List<Derived> amounts() {
    List<String> names = new ArrayList<>();
    List<int[]> members = new ArrayList<>();
    for (MetabolitePrior.Sum sum : MetabolitePrior.SUMS) {
      int[] found = indices(sum.members());
      if (found.length > 0) {
        names.add(sum.name());
        members.add(found);
      }
    }
    for (int k = 0; k < outputs.amounts().size(); k++) {
      String name = outputs.amounts().get(k).name();
      // With built-in molecules the name Cr is that of the singlet, which is total creatine.
      names.add(fitted.molecules.signals().simulated() && name.equals("Cr") ? "freeCr" : name);
      members.add(new int[] {k});
    }
    int[] reference =
        names.contains(REFERENCE) ? members.get(names.indexOf(REFERENCE)) : new int[0];
    double divisor = value(reference);
    double divisorVariance = between(reference, reference);
    List<Derived> amounts = new ArrayList<>();
    List<Derived> ratios = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      int[] own = members.get(i);
      double variance = between(own, own);
      amounts.add(new Derived(AMOUNT, names.get(i), value(own), Math.sqrt(variance)));
      if (divisor > CLEAR_REFERENCE * Math.sqrt(divisorVariance)
          && !names.get(i).equals(REFERENCE)) {
        double ratio = value(own) / divisor;
        double spread = variance + ratio * (ratio * divisorVariance - 2 * between(own, reference));
        String name = names.get(i) + "/" + REFERENCE;
        ratios.add(new Derived(MOLAR_RATIO, name, ratio, Math.sqrt(Math.max(0, spread)) / divisor));
      }
    }
    amounts.addAll(ratios);
    return amounts;
  }

  private int[] indices(List<String> molecules) {
    return IntStream.range(0, outputs.amounts().size())
        .filter(k -> molecules.contains(outputs.amounts().get(k).name()))
        .toArray();
  }

  private double value(int[] molecules) {
    double sum = 0;
    for (int k : molecules) {
      sum += model.value(outputs.amounts().get(k).term());
    }
    return sum;
  }

  private double between(int[] some, int[] others) {
    double sum = 0;
    for (int a : some) {
      for (int b : others) {
        sum += covariance[Math.max(a, b)][Math.min(a, b)];
      }
    }
    return sum;
  }
}
