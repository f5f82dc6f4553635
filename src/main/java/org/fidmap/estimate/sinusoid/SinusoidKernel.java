package org.fidmap.estimate.sinusoid;

import java.util.Arrays;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.model.Slopes;
import org.fidmap.estimate.noise.Noise;
import org.fidmap.estimate.noise.NoiseEstimator;
import org.fidmap.estimate.solve.Kernel;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;
import org.fidmap.signal.TimeAxis;

/**
 * Lines in white noise, fitted in the time domain without a Jacobian. The derivatives of a line μ
 * by its log amplitude, phase, frequency and decay terms are μ, iμ, iτμ, −τμ, −τ²μ and −τ³μ: a
 * power of the time τ and a number of quarter turns each. So the normal equations are made of
 * {@link Moments}. It keeps its memory from FID to FID, so each thread needs its own.
 */
public final class SinusoidKernel implements Kernel {
  private static final int[] POWER = {0, 0, 1, 1, 2, 3};
  private static final int[] QUARTER_TURNS = {0, 1, 1, 2, 2, 2};

  /** Single precision rounds the largest sample by about a sixth of this share. */
  private static final double ROUNDING = 2e-7;

  /** A line is followed until it falls below this share of the residual's root mean square. */
  private static final double NEGLIGIBLE = 0.003;

  /** No line of a FID starts more than this many times as high as its largest sample. */
  private static final double MOST_HEIGHT = 3;

  private final Moments moments = new Moments();
  private final NoiseEstimator noise = new NoiseEstimator();
  private final ResidualSearch search = new ResidualSearch();
  private final double[] turned = new double[4 * (2 * LineClass.MAX_ORDER + 1)];

  /** For each parameter but the amplitude, the step in samples' units that a step of 1 makes. */
  private final double[] units = new double[POWER.length];

  private LineSamples[] lines = new LineSamples[0];
  private double[][] overlaps = new double[0][0];
  private Fid data = new Fid(new TimeAxis(1, 1, 0), new double[1], new double[1]);
  private Fid residual = data;
  private Band gap = Band.NONE;
  private Model model = Model.EMPTY;
  private double dataEnergy;
  private double residualEnergy;
  private double leastEnergy;
  private double peak;
  private boolean hasOverlaps;
  private boolean scanned;

  /** Starts on a FID, in which a filter may have emptied some frequencies. */
  public void load(Fid fid, Band emptied) {
    TimeAxis axis = fid.axis();
    int points = axis.points();
    residual =
        residual.points() == points
            ? new Fid(axis, residual.real(), residual.imaginary())
            : new Fid(axis, new double[points], new double[points]);
    if (lines.length > 0 && lines[0].real.length < points) {
      lines = new LineSamples[0];
    }
    data = fid;
    gap = emptied;
    moments.setTimes(axis.start() / axis.dwell(), points);
    units[Line.PHASE] = 1;
    units[Line.FREQUENCY] = 2 * Math.PI * axis.dwell();
    for (int p = Line.FREQUENCY + 1; p < units.length; p++) {
      units[p] = Math.pow(axis.dwell(), p - Line.FREQUENCY);
    }
    peak = Math.sqrt(largestPower(fid.real(), fid.imaginary()));
    dataEnergy = fid.energy();
    leastEnergy = dataEnergy;
  }

  public Fid data() {
    return data;
  }

  /** The data less the model that was last evaluated. Its arrays change with the fit. */
  public Fid residual() {
    return residual;
  }

  @Override
  public TimeAxis axis() {
    return data.axis();
  }

  @Override
  public double samples() {
    return data.points();
  }

  @Override
  public double dataEnergy() {
    return dataEnergy;
  }

  @Override
  public double noiseFloor() {
    return Math.max(Double.MIN_NORMAL, ROUNDING * ROUNDING * peak * peak);
  }

  @Override
  public double evaluate(Model other) {
    model = other;
    hasOverlaps = false;
    scanned = false;
    reserve(model.size());
    for (int j = 0; j < model.size(); j++) {
      lines[j].set(model, j, axis(), 1e-3 * ROUNDING * peak + Double.MIN_NORMAL);
    }
    double assumed;
    do {
      assumed = leastMeanSquare();
      System.arraycopy(data.real(), 0, residual.real(), 0, data.points());
      System.arraycopy(data.imaginary(), 0, residual.imaginary(), 0, data.points());
      for (int j = 0; j < model.size(); j++) {
        lines[j].subtract(NEGLIGIBLE * Math.sqrt(assumed), residual.real(), residual.imaginary());
      }
      residualEnergy = model.size() == 0 ? dataEnergy : residual.energy();
      leastEnergy = residualEnergy < leastEnergy ? residualEnergy : leastEnergy;
      // A much smaller residual needs the lines followed further.
    } while (leastMeanSquare() < assumed / 25);
    return residualEnergy;
  }

  @Override
  public void linearise(Slopes slopes, double[][] matrix, double[] gradient) {
    double[] weights = new double[slopes.first(model.size())];
    int[] highest = new int[model.size()];
    for (int j = 0; j < model.size(); j++) {
      LineSamples line = lines[j];
      units[Line.AMPLITUDE] = 1 / line.amplitude;
      for (int e = slopes.first(j); e < slopes.first(j + 1); e++) {
        weights[e] = slopes.value(e) * units[slopes.parameter(e)];
        highest[j] = POWER[slopes.parameter(e)];
      }
      moments.against(line, residual.real(), residual.imaginary(), line.length, highest[j] + 1);
      turn(highest[j] + 1);
      for (int e = slopes.first(j); e < slopes.first(j + 1); e++) {
        int p = slopes.parameter(e);
        gradient[slopes.row(e)] += weights[e] * turned[4 * POWER[p] + QUARTER_TURNS[p]];
      }
      for (int k = 0; k <= j; k++) {
        moments.between(line, lines[k], highest[j] + highest[k] + 1);
        overlaps[j][k] = moments.real[0];
        turn(highest[j] + highest[k] + 1);
        addPair(slopes, weights, j, k, matrix);
      }
    }
    hasOverlaps = true;
    mirror(matrix, slopes.rows());
  }

  @Override
  public double overlap(int j, int k) {
    for (int a = 0; a < model.size() && !hasOverlaps; a++) {
      for (int b = 0; b <= a; b++) {
        moments.between(lines[a], lines[b], 1);
        overlaps[a][b] = moments.real[0];
      }
    }
    hasOverlaps = true;
    return j >= k ? overlaps[j][k] : overlaps[k][j];
  }

  @Override
  public boolean exceedsData(int j) {
    return lines[j].magnitude > MOST_HEIGHT * peak;
  }

  @Override
  public Noise noise(double freedom) {
    Band span = Band.NONE;
    for (int j = 0; j < model.size(); j++) {
      span = span.span(Band.around(axis().wrap(model.parameter(j, Line.FREQUENCY)), 0));
    }
    return noise.measure(residual, freedom, noiseFloor(), span, gap);
  }

  @Override
  public ResidualSearch search() {
    if (!scanned) {
      search.scan(residual, gap);
      scanned = true;
    }
    return search;
  }

  private double leastMeanSquare() {
    return Math.max(noiseFloor(), leastEnergy / data.points());
  }

  private void reserve(int count) {
    int known = lines.length;
    if (known < count) {
      int points = known > 0 ? lines[0].real.length : data.points();
      lines = Arrays.copyOf(lines, count + 4);
      for (int j = known; j < lines.length; j++) {
        lines[j] = new LineSamples(points);
      }
      overlaps = new double[lines.length][lines.length];
    }
  }

  /** The real part of each sum after 0 to 3 quarter turns backwards. */
  private void turn(int count) {
    for (int m = 0; m < count; m++) {
      turned[4 * m] = moments.real[m];
      turned[4 * m + 1] = moments.imaginary[m];
      turned[4 * m + 2] = -moments.real[m];
      turned[4 * m + 3] = -moments.imaginary[m];
    }
  }

  /** Adds a pair's block, and half of a line's own: {@link #mirror} then adds the transpose. */
  private void addPair(Slopes slopes, double[] weights, int j, int k, double[][] matrix) {
    int from = slopes.first(k);
    int to = slopes.first(k + 1);
    for (int e = slopes.first(j); e < slopes.first(j + 1); e++) {
      double[] row = matrix[slopes.row(e)];
      double weight = j == k ? weights[e] / 2 : weights[e];
      int power = POWER[slopes.parameter(e)];
      int turns = QUARTER_TURNS[slopes.parameter(e)];
      for (int f = from; f < to; f++) {
        int p = slopes.parameter(f);
        row[slopes.row(f)] +=
            weight * weights[f] * turned[4 * (power + POWER[p]) + ((turns - QUARTER_TURNS[p]) & 3)];
      }
    }
  }

  private static void mirror(double[][] matrix, int rows) {
    for (int a = 0; a < rows; a++) {
      double[] row = matrix[a];
      for (int b = 0; b <= a; b++) {
        row[b] += matrix[b][a];
        matrix[b][a] = row[b];
      }
    }
  }

  private static double largestPower(double[] real, double[] imaginary) {
    double largest = 0;
    for (int n = 0; n < real.length; n++) {
      double power = real[n] * real[n] + imaginary[n] * imaginary[n];
      if (power > largest) {
        largest = power;
      }
    }
    return largest;
  }
}
