package org.fidmap.estimate.spectral;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.model.Slopes;
import org.fidmap.estimate.noise.Noise;
import org.fidmap.estimate.solve.FisherInformation;
import org.fidmap.estimate.solve.Kernel;
import org.fidmap.estimate.solve.LineSearch;
import org.fidmap.signal.Fid;
import org.fidmap.signal.TimeAxis;
import org.jspecify.annotations.Nullable;

/**
 * Fits components of any carrier to one band of a spectrum, with a {@link Nuisance} integrated out.
 * The noise and the strengths of the nuisance change only in {@link #adapt}. One a thread.
 */
public final class SpectralKernel implements Kernel {
  /** The parameter of a model's first component that gives all a first-order phase, in seconds. */
  public static final int DELAY = Envelope.PARAMETERS;

  /** No basis is known better than this share of the spectrum's root mean square. */
  private static final double PRECISION = 1e-4;

  /** The range of a family's prior variance, in noise variances. Beyond it, rounding takes over. */
  private static final double WEAKEST = 1e-2;

  private static final double STRONGEST = 1e11;

  /** How many amplitudes the expected strength of a family counts as. */
  private static final double EXPECTED_WEIGHT = 0.5;

  /** With fewer complex samples left, the residual says too little of the noise. */
  private static final double LEAST_FREEDOM = 24;

  /**
   * The Gauss-Newton matrix is kept while no part of the model has changed by this share of its
   * energy. The gradient is always exact, so the fit ends where it would have.
   */
  private static final double NEAR = 0.02;

  private final NuisanceBasis basis;
  private final Nuisance nuisance;
  private final Synthesis synthesis;
  private final BandSearch search;
  private final double[] residual;
  private final double[] projection;
  private final double[] whitened;
  private final Map<Integer, double[][]> components = new HashMap<>();
  private double[] data;
  private Model model = Model.EMPTY;
  private boolean evaluated;
  private boolean searched;
  private double floor;
  private Noise noise = new Noise(1, 1);
  private double dataEnergy = Double.NaN;

  /** By row: J, BᴴJ, L⁻¹BᴴJ, Re(JᴴJ), and the part of that which the nuisance absorbs. */
  private double[][] columns = new double[0][];

  private double[][] projections = new double[0][];
  private double[][] whitenedColumns = new double[0][];
  private double[][] gram = new double[0][];
  private double[][] absorbed = new double[0][];
  private int[] variables = new int[0];
  private int knownRows;
  private int whitenedRows;
  private int fittedRows;
  private boolean moved;

  public SpectralKernel(NuisanceBasis basis) {
    this.basis = basis;
    double[] ones = new double[basis.families().size()];
    Arrays.fill(ones, 1);
    nuisance = new Nuisance(basis, ones);
    synthesis = new Synthesis(basis.band);
    search = new BandSearch(basis.band);
    residual = new double[2 * basis.band.bins()];
    data = residual.clone();
    projection = new double[2 * basis.size];
    whitened = projection.clone();
  }

  /**
   * Starts on a FID.
   *
   * @param shift by how many Hz the FID's frequencies lie above the model's
   * @param window a factor that all components have, or none
   * @param variance a first estimate of the noise's
   */
  public void load(Fid fid, double shift, @Nullable Fid window, double variance) {
    data = basis.band.of(fid, shift);
    synthesis.setWindow(window);
    floor = PRECISION * PRECISION * Vectors.dot(data, data) / basis.band.bins();
    noise = new Noise(Math.max(variance, noiseFloor()), basis.band.bins());
    evaluated = false;
    knownRows = 0;
    dataEnergy = Double.NaN;
  }

  /** The prior variance of each family of the nuisance, in noise variances. */
  public double[] strengths() {
    return nuisance.strengths();
  }

  public void setStrengths(double[] strengths) {
    nuisance.setStrengths(
        Arrays.stream(strengths).map(v -> Math.max(WEAKEST, Math.min(STRONGEST, v))).toArray());
    components.clear();
    whitenedRows = 0;
    searched = false;
    dataEnergy = Double.NaN;
  }

  /** Has the next matrix built anew, however near the last one was. */
  public void forgetMatrix() {
    knownRows = 0;
  }

  /** Tells the search which width to expect, and the least energy that a line must have. */
  public void expectLines(double widthHz, double leastGain) {
    search.expect(widthHz, leastGain);
    searched = false;
  }

  /**
   * Moves the noise and the strengths one step towards their greatest marginal likelihood, by
   * MacKay's rule: each variance becomes the sum of squares over the degrees of freedom it holds.
   *
   * @param information that of the present model, which should be fitted
   * @param expected the strengths to lean towards where the data say little
   * @return how much changed, in degrees of freedom times e-fold changes
   */
  public double adapt(FisherInformation information, double[] expected) {
    double[][] covariance = new double[fittedRows][fittedRows];
    double spent = 0;
    for (int a = 0; a < fittedRows; a++) {
      for (int b = 0; b < fittedRows; b++) {
        covariance[a][b] = information.covariance(variables[a], variables[b]) / noise.variance();
      }
      double sd = model.variable(variables[a]).priorSd();
      spent += (1 - covariance[a][a] * noise.variance() / (sd * sd)) / 2;
    }
    double[] variances = nuisanceVariances(covariance);
    double[] amplitudes = whitened.clone();
    nuisance.backward(amplitudes);
    double[] strengths = nuisance.strengths();
    double[] freedoms = new double[strengths.length];
    double[] squares = new double[strengths.length];
    for (int k = 0; k < basis.size; k++) {
      int family = basis.family[k];
      freedoms[family] += Math.max(0, 1 - variances[k] / strengths[family]);
      squares[family] += Math.pow(amplitudes[2 * k], 2) + Math.pow(amplitudes[2 * k + 1], 2);
    }
    double left = basis.band.bins() - spent - Arrays.stream(freedoms).sum();
    double lacking = Math.max(0, LEAST_FREEDOM - left);
    double variance = (residualEnergy() + lacking * noise.variance()) / (left + lacking);
    variance = Math.max(variance, noiseFloor());
    double change = 10 * Math.abs(Math.log(variance / noise.variance()));
    for (int f = 0; f < strengths.length; f++) {
      // The geometric mean, since a strength may be anything over many decades.
      double own = Math.max(WEAKEST, squares[f] / variance / Math.max(freedoms[f], 1e-9));
      double share = EXPECTED_WEIGHT / (EXPECTED_WEIGHT + freedoms[f]);
      double next = Math.pow(own, 1 - share) * Math.pow(expected[f], share);
      change += freedoms[f] * Math.abs(Math.log(next / strengths[f])) / 2;
      strengths[f] = next;
    }
    noise = new Noise(variance, Math.max(left, LEAST_FREEDOM));
    setStrengths(strengths);
    return change;
  }

  /** The energy of what neither the model nor the nuisance explains. */
  public double residualEnergy() {
    double[] rest = unexplained();
    return Vectors.dot(rest, rest);
  }

  /** The most probable spectrum of some families of the nuisance. */
  public double[] nuisanceSpectrum(int fromFamily, int toFamily) {
    return nuisance.spectrum(residual, fromFamily, toFamily);
  }

  @Override
  public TimeAxis axis() {
    return basis.band.axis();
  }

  @Override
  public double samples() {
    // The priors give back most of what the caller takes for the variables.
    return noise.freedom() + model.fitted() / 2.0;
  }

  @Override
  public double dataEnergy() {
    if (Double.isNaN(dataEnergy)) {
      double[] part = whiten(data);
      dataEnergy = Vectors.dot(data, data) - Vectors.dot(part, part);
    }
    return dataEnergy;
  }

  @Override
  public double noiseFloor() {
    return Math.max(floor, Double.MIN_NORMAL);
  }

  @Override
  public double evaluate(Model next) {
    if (!evaluated || !givesTheSameSignal(next)) {
      double[] spectrum = synthesis.evaluate(next);
      for (int at = 0; at < residual.length; at++) {
        residual[at] = data[at] - spectrum[at];
      }
      basis.project(residual, projection);
      components.clear();
      moved = true;
      searched = false;
    }
    model = next;
    evaluated = true;
    System.arraycopy(projection, 0, whitened, 0, whitened.length);
    nuisance.forward(whitened, 0);
    return Vectors.dot(residual, residual) - Vectors.dot(whitened, whitened);
  }

  @Override
  public void linearise(Slopes slopes, double[][] matrix, double[] gradient) {
    int rows = slopes.rows();
    reserve(rows);
    int known = 0;
    while (known < Math.min(rows, knownRows) && variables[known] == slopes.variableOf(known)) {
      known++;
    }
    if (moved && !synthesis.isNearDifferentiated(NEAR)) {
      known = 0;
    }
    moved = false;
    whitenedRows = Math.min(whitenedRows, known < rows ? known : whitenedRows);
    if (known < rows) {
      synthesis.differentiate(slopes, known, columns);
      knownRows = rows;
    }
    for (int a = known; a < rows; a++) {
      variables[a] = slopes.variableOf(a);
      basis.project(columns[a], projections[a]);
      Vectors.dots(columns[a], columns, a + 1, gram[a]);
    }
    for (int a = whitenedRows; a < rows; a++) {
      System.arraycopy(projections[a], 0, whitenedColumns[a], 0, whitened.length);
      nuisance.forward(whitenedColumns[a], 0);
      Vectors.dots(whitenedColumns[a], whitenedColumns, a + 1, absorbed[a]);
    }
    whitenedRows = Math.max(whitenedRows, rows);
    fittedRows = slopes.fitted();
    for (int a = 0; a < rows; a++) {
      for (int b = 0; b <= a; b++) {
        matrix[a][b] = gram[a][b] - absorbed[a][b];
        matrix[b][a] = matrix[a][b];
      }
    }
    synthesis.correlate(slopes, unexplained(), gradient);
  }

  @Override
  public double overlap(int j, int k) {
    double[][] first = component(j);
    double[][] second = component(k);
    return Vectors.dot(first[0], second[0]) - Vectors.dot(first[1], second[1]);
  }

  @Override
  public Noise noise(double freedom) {
    return noise;
  }

  @Override
  public LineSearch search() {
    if (!searched) {
      search.scan(unexplained());
      searched = true;
    }
    return search;
  }

  private double[] unexplained() {
    double[] amplitudes = whitened.clone();
    nuisance.backward(amplitudes);
    Arrays.setAll(amplitudes, at -> -amplitudes[at]);
    double[] rest = residual.clone();
    Vectors.addRows(amplitudes, basis.columns, amplitudes.length, rest);
    return rest;
  }

  /** What the model's variables leave uncertain adds to each nuisance amplitude's own variance. */
  private double[] nuisanceVariances(double[][] covariance) {
    double[] variances = nuisance.variances();
    double[][] responses = new double[fittedRows][];
    for (int a = 0; a < fittedRows; a++) {
      responses[a] = whitenedColumns[a].clone();
      nuisance.backward(responses[a]);
    }
    double[] sum = new double[whitened.length];
    for (int a = 0; a < fittedRows; a++) {
      Arrays.fill(sum, 0);
      Vectors.addRows(covariance[a], responses, fittedRows, sum);
      for (int at = 0; at < sum.length; at++) {
        variances[at / 2] += sum[at] * responses[a][at];
      }
    }
    return variances;
  }

  private double[][] component(int j) {
    return components.computeIfAbsent(
        j,
        unused -> {
          double[] spectrum = synthesis.component(j);
          return new double[][] {spectrum, whiten(spectrum)};
        });
  }

  private double[] whiten(double[] spectrum) {
    double[] part = new double[whitened.length];
    basis.project(spectrum, part);
    nuisance.forward(part, 0);
    return part;
  }

  /** A change of priors or of strengths leaves the costly part of the work as it is. */
  private boolean givesTheSameSignal(Model other) {
    if (other.size() != model.size() || !Arrays.equals(other.values(), model.values())) {
      return false;
    }
    for (int j = 0; j < other.size(); j++) {
      if (!other.component(j).equals(model.component(j))) {
        return false;
      }
    }
    return true;
  }

  private void reserve(int rows) {
    if (variables.length < rows) {
      int most = rows + 16;
      columns = new double[most][residual.length];
      projections = new double[most][whitened.length];
      whitenedColumns = new double[most][whitened.length];
      gram = new double[most][most];
      absorbed = new double[most][most];
      variables = new int[most];
      knownRows = 0;
    }
  }
}
