package org.fidmap.estimate.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fidmap.estimate.model.Component;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.model.Slopes;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.jspecify.annotations.Nullable;

/**
 * A model's signal and its derivatives in a band. Neighbouring components whose terms differ only
 * in the amplitude form a run, which has one envelope and is differentiated as a whole.
 */
final class Synthesis {
  private final SpectralBand band;
  private final double[] real;
  private final double[] imaginary;
  private final double[] parameters = new double[Envelope.PARAMETERS];
  private final List<Run> runs = new ArrayList<>();
  private final double[] spectrum;
  private @Nullable Fid window;
  private Model model = Model.EMPTY;
  private int[] runOf = new int[0];
  private double delay;

  private final class Run {
    final Envelope own = new Envelope(band.axis());
    final Fid signal = new Fid(band.axis(), real.clone(), real.clone());
    Envelope envelope = own;
    int first;
  }

  Synthesis(SpectralBand band) {
    this.band = band;
    real = new double[band.axis().points()];
    imaginary = new double[real.length];
    spectrum = new double[2 * band.bins()];
  }

  /** Sets a factor that all components have, or none. */
  void setWindow(@Nullable Fid factor) {
    window = factor;
  }

  /** The spectrum of a model, of which the other methods then speak. The array is used again. */
  double[] evaluate(Model next) {
    model = next;
    runOf = runOf.length < model.size() ? new int[2 * model.size()] : runOf;
    delay = model.size() > 0 ? parameter(0, SpectralKernel.DELAY) : 0;
    int count = 0;
    for (int from = 0, to = 1; from < model.size(); from = to++) {
      while (to < model.size() && haveOneShape(model.component(from), model.component(to))) {
        to++;
      }
      if (count == runs.size()) {
        runs.add(new Run());
      }
      Arrays.fill(runOf, from, to, count);
      synthesise(count++, from, to);
    }
    for (Run run : runs.subList(0, count)) {
      Vectors.add(1, run.signal.real(), run.envelope.length, real);
      Vectors.add(1, run.signal.imaginary(), run.envelope.length, imaginary);
    }
    toBand(spectrum);
    return spectrum;
  }

  /** The spectrum of one component. */
  double[] component(int j) {
    double[] pairs = new double[spectrum.length];
    addCarrier(j, model.parameter(j, Line.AMPLITUDE));
    toBand(pairs);
    return pairs;
  }

  /** Writes the derivatives for the rows of the slopes from one on. */
  void differentiate(Slopes slopes, int fromRow, double[][] columns) {
    int entries = slopes.first(model.size());
    int[] heads = new int[slopes.rows()];
    int[] following = new int[entries + 1];
    int[] owners = new int[entries];
    for (int j = 0; j < model.size(); j++) {
      for (int e = slopes.first(j); e < slopes.first(j + 1); e++) {
        if (slopes.parameter(e) == Line.AMPLITUDE || runs.get(runOf[j]).first == j) {
          owners[e] = j;
          following[e + 1] = heads[slopes.row(e)];
          heads[slopes.row(e)] = e + 1;
        }
      }
    }
    for (int row = fromRow; row < slopes.rows(); row++) {
      double byDelay = 0;
      for (int e = heads[row] - 1; e >= 0; e = following[e + 1] - 1) {
        Run run = runs.get(runOf[owners[e]]);
        switch (slopes.parameter(e)) {
          case Line.AMPLITUDE -> addCarrier(owners[e], slopes.value(e));
          case SpectralKernel.DELAY -> byDelay += owners[e] == 0 ? slopes.value(e) : 0;
          default ->
              run.envelope.addDerivative(
                  slopes.parameter(e), slopes.value(e), run.signal, real, imaginary);
        }
      }
      toBand(columns[row]);
      for (int k = 0; k < band.bins() && byDelay != 0; k++) {
        double turn = byDelay * 2 * Math.PI * (band.hz(k) - band.middle());
        columns[row][2 * k] -= turn * spectrum[2 * k + 1];
        columns[row][2 * k + 1] += turn * spectrum[2 * k];
      }
    }
  }

  private void synthesise(int number, int from, int to) {
    Run run = runs.get(number);
    run.first = from;
    Arrays.setAll(parameters, p -> parameter(from, p));
    boolean repeats = number > 0 && runs.get(number - 1).envelope.has(parameters);
    run.envelope = repeats ? runs.get(number - 1).envelope : run.own;
    run.envelope.set(parameters);
    int length = run.envelope.length;
    double constant = 0;
    for (int j = from; j < to; j++) {
      double amplitude = model.parameter(j, Line.AMPLITUDE);
      if (model.component(j).carrier() instanceof SampledCarrier carrier) {
        Vectors.add(amplitude, carrier.fid().real(), length, real);
        Vectors.add(amplitude, carrier.fid().imaginary(), length, imaginary);
      } else {
        constant += amplitude;
      }
    }
    double[] x = run.signal.real();
    double[] y = run.signal.imaginary();
    Arrays.fill(x, 0);
    Arrays.fill(y, 0);
    Vectors.addProduct(1, real, imaginary, run.envelope.real, run.envelope.imaginary, length, x, y);
    if (constant != 0) {
      Vectors.add(constant, run.envelope.real, length, x);
      Vectors.add(constant, run.envelope.imaginary, length, y);
    }
    Arrays.fill(real, 0);
    Arrays.fill(imaginary, 0);
  }

  private void addCarrier(int j, double weight) {
    Envelope envelope = runs.get(runOf[j]).envelope;
    if (model.component(j).carrier() instanceof SampledCarrier carrier) {
      Vectors.addProduct(
          weight,
          carrier.fid().real(),
          carrier.fid().imaginary(),
          envelope.real,
          envelope.imaginary,
          envelope.length,
          real,
          imaginary);
    } else {
      Vectors.add(weight, envelope.real, envelope.length, real);
      Vectors.add(weight, envelope.imaginary, envelope.length, imaginary);
    }
  }

  /** Transforms the samples that have been added up, and clears them. */
  private void toBand(double[] pairs) {
    Fid factor = window;
    for (int n = 0; factor != null && n < real.length; n++) {
      double x = real[n];
      real[n] = x * factor.real()[n] - imaginary[n] * factor.imaginary()[n];
      imaginary[n] = x * factor.imaginary()[n] + imaginary[n] * factor.real()[n];
    }
    band.transform(real, imaginary, pairs);
    band.delay(pairs, delay);
  }

  private double parameter(int j, int p) {
    return p < model.component(j).terms().size() ? model.parameter(j, p) : 0;
  }

  private static boolean haveOneShape(Component a, Component b) {
    int size = a.terms().size();
    return size == b.terms().size()
        && a.terms().subList(1, size).equals(b.terms().subList(1, size));
  }
}
