package org.fidmap.estimate.spectral;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.fidmap.Signals;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.model.Carrier;
import org.fidmap.estimate.model.Component;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.model.Slopes;
import org.fidmap.estimate.model.Term;
import org.fidmap.estimate.model.Variable;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;
import org.junit.Test;

/** The kernel's sums against closed forms and numerical derivatives. */
public class SpectralKernelTest {
  /** Phase, frequency, β, γ, δ, the quartic term, the skew rate and the delay. */
  private static final double[] SHAPE = {0.7, 3, 9, 90, 150, 400, 4, 2e-4};

  private static final double[] STRENGTHS = {5, 300};

  private final Random random = new Random(5);

  private NuisanceBasis nuisance(int points, double start) {
    SpectralBand band = new SpectralBand(new TimeAxis(points, 5e-4, start), new Band(-90, 420));
    List<Line> broad = List.of(new Line(1, 0, 0, 90), new Line(1, 0, 200, 90, 900));
    return new NuisanceBasis(band, List.of(broad, List.of(new Line(1, 0, 350, 30))));
  }

  /** Two multiplets with one shape, and a single line with a β of its own. */
  private Model model(TimeAxis axis) {
    Model.Builder builder = new Model.Builder();
    List<Term> shape = new ArrayList<>();
    for (double value : SHAPE) {
      shape.add(builder.variable(Variable.free(value * (0.5 + random.nextDouble()))));
    }
    for (int j = 0; j < 3; j++) {
      List<Term> terms = new ArrayList<>(shape);
      terms.add(0, builder.variable(Variable.free(1 + random.nextDouble())));
      double hz = 300 * random.nextDouble();
      Carrier carrier =
          new SampledCarrier(Fid.of(axis, List.of(new Line(1, 0, hz), new Line(2, 1, hz + 7))));
      if (j == 2) {
        carrier = Carrier.SINUSOID;
        terms.set(Line.FREQUENCY + 1, builder.variable(Variable.free(15)));
      }
      builder.add(new Component(carrier, terms, Component.NO_GROUP));
    }
    return builder.build();
  }

  private static Model moved(Model model, int variable, double share) {
    return model.withValue(variable, model.value(variable) * (1 + share));
  }

  private static RealVector spectrum(NuisanceBasis basis, Model model) {
    return new ArrayRealVector(new Synthesis(basis.band()).evaluate(model));
  }

  /** The inverse covariance of noise and nuisance together, written out in full. */
  private static RealMatrix weights(NuisanceBasis basis) {
    RealMatrix covariance = MatrixUtils.createRealIdentityMatrix(2 * basis.band().bins());
    for (int k = 0; k < basis.size; k++) {
      for (int part = 0; part < 2; part++) {
        RealVector column = new ArrayRealVector(basis.columns[2 * k + part]);
        covariance =
            covariance.add(column.outerProduct(column).scalarMultiply(STRENGTHS[basis.family[k]]));
      }
    }
    return MatrixUtils.inverse(covariance);
  }

  @Test
  public void costGradientAndMatrixAreThoseOfGeneralisedLeastSquares() {
    for (int points : new int[] {256, 300, 512}) {
      NuisanceBasis basis = nuisance(points, points == 300 ? 0.002 : 0);
      TimeAxis axis = basis.band().axis();
      Model model = model(axis);
      Fid data = Signals.noisy(axis, List.of(new Line(2, 0, 100, 20)), 0.3, random);
      SpectralKernel kernel = new SpectralKernel(basis);
      kernel.load(data, 2, null, 1);
      kernel.setStrengths(STRENGTHS);
      RealMatrix weights = weights(basis);
      RealVector residual =
          new ArrayRealVector(basis.band().of(data, 2)).subtract(spectrum(basis, model));
      double cost = residual.dotProduct(weights.operate(residual));
      assertEquals(cost, kernel.evaluate(model), 1e-9 * cost);

      Slopes slopes = Slopes.of(model, 0);
      int rows = slopes.rows();
      assertEquals(model.variables(), rows);
      double[][] matrix = new double[rows][rows];
      double[] gradient = new double[rows];
      kernel.linearise(slopes, matrix, gradient);
      List<RealVector> columns = new ArrayList<>();
      for (int a = 0; a < rows; a++) {
        int v = slopes.variableOf(a);
        columns.add(
            spectrum(basis, moved(model, v, 1e-4))
                .subtract(spectrum(basis, moved(model, v, -1e-4)))
                .mapDivide(2e-4 * model.value(v)));
        RealVector weighted = weights.operate(columns.get(a));
        double size = Math.sqrt(matrix[a][a]);
        assertEquals(weighted.dotProduct(residual), gradient[a], 1e-4 * size * Math.sqrt(cost));
        for (int b = 0; b <= a; b++) {
          double tolerance = 1e-4 * size * Math.sqrt(matrix[b][b]);
          assertEquals(weighted.dotProduct(columns.get(b)), matrix[a][b], tolerance);
        }
      }
    }
  }

  @Test
  public void aSkewedEnvelopeIsTheCharacteristicFunctionOfAGammaDistribution() {
    TimeAxis axis = new TimeAxis(600, 5e-4, 0);
    for (int trial = 0; trial < 20; trial++) {
      double beta = 20 * random.nextDouble();
      double gamma = 300 * random.nextDouble();
      double skew = (1 + 8 * random.nextDouble()) * (random.nextBoolean() ? 1 : -1);
      Fid envelope = Envelope.of(axis, new double[] {1, 0.3, 12, beta, gamma, 0, 0, skew});
      for (int n = 0; n < axis.points(); n += 7) {
        double t = axis.time(n);
        Complex turn = new Complex(0, skew * t);
        Complex spread = Complex.ONE.subtract(turn).log().add(turn).multiply(2 / (skew * skew));
        Complex value =
            new Complex(-beta * t, 0.3 + 24 * Math.PI * t).subtract(spread.multiply(gamma)).exp();
        assertEquals(value.getReal(), envelope.real()[n], 1e-4);
        assertEquals(value.getImaginary(), envelope.imaginary()[n], 1e-4);
      }
    }
  }

  @Test
  public void whiteNoiseKeepsItsVarianceInTheBand() {
    SpectralBand band = nuisance(8192, 0).band();
    double[] pairs = band.of(Signals.noisy(band.axis(), List.of(), 2, random), 13);
    assertEquals(4, Arrays.stream(pairs).map(v -> v * v).sum() / band.bins(), 0.3);
  }

  @Test
  public void theSearchFindsALineThatTheModelLacks() {
    NuisanceBasis basis = nuisance(1024, 0);
    SpectralKernel kernel = new SpectralKernel(basis);
    List<Line> lines = List.of(new Line(1, 2, 123, 15));
    kernel.load(Signals.noisy(basis.band().axis(), lines, 0.3, random), 0, null, 0.09);
    kernel.expectLines(5, 0);
    kernel.evaluate(Model.EMPTY);
    Line found = kernel.search().best(1, (hz, width) -> true).orElseThrow().line();
    assertEquals(123, found.frequency(), 1);
    assertTrue(found.amplitude() > 0.7 && found.amplitude() < 1.3);
  }
}
