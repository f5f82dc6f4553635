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
  private int runCount;

  /** The signal of each run when all rows were last differentiated. */
  private final List<Fid> differentiated = new ArrayList<>();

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
    runCount = count;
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
    int[][] entries = entriesByRow(slopes);
    for (int row = fromRow; row < slopes.rows(); row++) {
      double byDelay = addDerivative(slopes, entries[row]);
      toBand(columns[row]);
      if (byDelay != 0) {
        Vectors.add(byDelay, delayDerivative(), spectrum.length, columns[row]);
      }
    }
    if (fromRow == 0) {
      differentiated.clear();
      for (Run run : runs.subList(0, runCount)) {
        differentiated.add(
            new Fid(band.axis(), run.signal.real().clone(), run.signal.imaginary().clone()));
      }
    }
  }

  /**
   * The inner products of all derivatives with a spectrum. It takes that spectrum to the time
   * domain and not each derivative to the band, which is ten times as fast.
   */
  void correlate(Slopes slopes, double[] pairs, double[] products) {
    double[] turned = pairs.clone();
    band.delay(turned, -delay);
    Fid samples = band.toFid(turned, band.axis(), 0);
    samples = window == null ? samples : samples.times(window.conjugate());
    int length =
        runs.subList(0, runCount).stream().mapToInt(run -> run.envelope.length).max().orElse(0);
    int[][] entries = entriesByRow(slopes);
    for (int row = 0; row < slopes.rows(); row++) {
      double byDelay = addDerivative(slopes, entries[row]);
      products[row] =
          Vectors.dot(real, imaginary, samples.real(), samples.imaginary(), length)
              + (byDelay == 0 ? 0 : byDelay * Vectors.dot(delayDerivative(), pairs));
      Arrays.fill(real, 0, length, 0);
      Arrays.fill(imaginary, 0, length, 0);
    }
  }

  /**
   * Whether every run is within a share of its energy of what it was when last differentiated. A
   * weak molecule counts as having that share of the whole, since its priors outweigh its own
   * slopes.
   */
  boolean isNearDifferentiated(double share) {
    boolean near = differentiated.size() == runCount;
    double weak = share * Vectors.dot(spectrum, spectrum);
    for (int r = 0; near && r < runCount; r++) {
      Fid then = differentiated.get(r);
      Fid now = runs.get(r).signal;
      double energy = then.energy();
      double common =
          Vectors.dot(then.real(), then.imaginary(), now.real(), now.imaginary(), real.length);
      boolean molecule = model.component(runs.get(r).first).carrier() instanceof SampledCarrier;
      near = energy + now.energy() - 2 * common < share * Math.max(energy, molecule ? weak : 0);
    }
    return near;
  }

  /** For each row, pairs of an entry and its component. A run's first component speaks for all. */
  private int[][] entriesByRow(Slopes slopes) {
    int[][] entries = new int[slopes.rows()][0];
    for (int j = 0; j < model.size(); j++) {
      for (int e = slopes.first(j); e < slopes.first(j + 1); e++) {
        if (slopes.parameter(e) == Line.AMPLITUDE || runs.get(runOf[j]).first == j) {
          int[] more = Arrays.copyOf(entries[slopes.row(e)], entries[slopes.row(e)].length + 2);
          more[more.length - 2] = e;
          more[more.length - 1] = j;
          entries[slopes.row(e)] = more;
        }
      }
    }
    return entries;
  }

  /** Adds up a row's derivative in time. Returns the slope of the delay, which acts on the band. */
  private double addDerivative(Slopes slopes, int[] entries) {
    double byDelay = 0;
    for (int at = 0; at < entries.length; at += 2) {
      int e = entries[at];
      int j = entries[at + 1];
      Run run = runs.get(runOf[j]);
      switch (slopes.parameter(e)) {
        case Line.AMPLITUDE -> addCarrier(j, slopes.value(e));
        case SpectralKernel.DELAY -> byDelay += j == 0 ? slopes.value(e) : 0;
        default ->
            run.envelope.addDerivative(
                slopes.parameter(e), slopes.value(e), run.signal, real, imaginary);
      }
    }
    return byDelay;
  }

  private double[] delayDerivative() {
    double[] derivative = new double[spectrum.length];
    for (int k = 0; k < band.bins(); k++) {
      double turn = 2 * Math.PI * (band.hz(k) - band.middle());
      derivative[2 * k] = -turn * spectrum[2 * k + 1];
      derivative[2 * k + 1] = turn * spectrum[2 * k];
    }
    return derivative;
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
    boolean same = a.terms().size() == b.terms().size();
    for (int p = 1; same && p < a.terms().size(); p++) {
      same = a.term(p).equals(b.term(p));
    }
    return same;
  }
}
