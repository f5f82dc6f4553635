package org.fidmap.estimate.solve;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.estimate.Covariance;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.FittedLine;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.model.Slopes;
import org.fidmap.estimate.noise.Noise;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;
import org.jspecify.annotations.Nullable;

/**
 * A model and a kernel, while the one is fitted to the other's samples. It evaluates a model only
 * when asked and keeps its memory from FID to FID, so each thread needs its own.
 *
 * <p>The tolerances are falls in cost, in noise variances, that are not worth another step.
 */
public final class ModelFit {
  /** Enough for a trial: no decision depends on so small a fall. */
  public static final double ROUGH = 0.2;

  /** Ends a fit within about 0.2 sd of its optimum, over all variables together. */
  public static final double CLOSE = 0.02;

  /** Ends a fit within about 0.01 sd. */
  public static final double EXACT = 5e-5;

  /** Two lines cancel if their sum lacks more than this share of their energies. */
  private static final double MOST_CANCELLED = 0.75;

  /** Lines whose energies add up to more than this many times the data's must be cancelling. */
  private static final double MOST_ENERGY = 4;

  private final Kernel kernel;
  private final NormalEquations equations = new NormalEquations();
  private final LevenbergMarquardt solver = new LevenbergMarquardt(this);
  private Model model = Model.EMPTY;
  private double priorVariance = 1;
  private double residualEnergy;
  private boolean evaluated;

  /** The order up to which the equations are built for the present model, or −1. */
  private int builtUpTo = -1;

  private @Nullable FisherInformation information;
  private @Nullable Noise noise;

  public ModelFit(Kernel kernel) {
    this.kernel = kernel;
  }

  /** Moves to a model. This must also follow any change of the kernel's samples. */
  public void set(Model other) {
    model = other;
    evaluated = false;
    builtUpTo = -1;
    information = null;
    noise = null;
  }

  /**
   * Sets the noise variance that weighs the priors against the samples, which is 1 at first. Costs
   * can be compared only while it stays the same.
   */
  public void weighPriors(double noiseVariance) {
    priorVariance = noiseVariance;
    builtUpTo = -1;
    information = null;
  }

  public Model model() {
    return model;
  }

  /** The kernel, once it has evaluated the present model. */
  public Kernel kernel() {
    if (!evaluated) {
      double energy = kernel.evaluate(model);
      residualEnergy = Double.isNaN(energy) ? Double.POSITIVE_INFINITY : energy;
      evaluated = true;
    }
    return kernel;
  }

  public TimeAxis axis() {
    return kernel.axis();
  }

  public int size() {
    return model.size();
  }

  /** A component with its frequency within the band and its phase within ±π. */
  public Line line(int j) {
    Line line = model.line(j);
    double hz = axis().wrap(line.frequency());
    double turns = line.phase() / (2 * Math.PI) + (line.frequency() - hz) * axis().start();
    return new Line(line.amplitude(), 2 * Math.PI * (turns - Math.rint(turns)), hz, line.decays());
  }

  public List<Line> lines() {
    List<Line> lines = new ArrayList<>(size());
    for (int j = 0; j < size(); j++) {
      lines.add(line(j));
    }
    return lines;
  }

  /** The residual's energy and the priors' penalty: −log posterior, times the noise variance. */
  public double cost() {
    kernel();
    return residualEnergy + priorVariance * model.priorPenalty();
  }

  /** The number of complex samples that the variables leave for the noise. */
  public double freedom() {
    return kernel.samples() - model.fitted() / 2.0;
  }

  public Noise noise() {
    if (noise == null) {
      noise = kernel().noise(freedom());
    }
    return noise;
  }

  public double energy(int j) {
    return kernel().overlap(j, j);
  }

  /** Fits the variables that the signal is linear in, and leaves all others. */
  public void fitAmplitudes() {
    equations.build(kernel(), model, Slopes.ofAmplitudes(model), priorVariance);
    builtUpTo = -1;
    solver.stepLinearly(equations);
  }

  /** Fits all variables by Levenberg-Marquardt, within their bounds. */
  public void refine(double tolerance) {
    solver.minimise(tolerance);
  }

  /** Refines, but stays where it is if lines would come to cancel each other. */
  public void refineUnlessCancelling(double tolerance) {
    Model before = model;
    refine(tolerance);
    if (model != before && cancels()) {
      set(before);
    }
  }

  /** The tests and bounds at the present model, for the terms of groups up to an order. */
  public FisherInformation information(int upToOrder) {
    NormalEquations built = equations(upToOrder);
    if (information == null) {
      information = new FisherInformation(built, model, noise().variance());
    }
    return information;
  }

  /** The same under noise of a known variance. */
  public FisherInformation information(int upToOrder, double noiseVariance) {
    return new FisherInformation(equations(upToOrder), model, noiseVariance);
  }

  /**
   * For each component, how far the cost would rise if it went and only amplitudes were refitted.
   */
  public double[] gains() {
    NormalEquations built = equations(0);
    return FisherInformation.gains(built, Slopes.ofAmplitudes(model), model);
  }

  /**
   * Whether free lines mostly cancel each other or another component, or far exceed the data. Two
   * lines of opposite sign can mimic any small error of shape, with amplitudes that mean nothing.
   */
  public boolean cancels() {
    double total = 0;
    for (int j = 0; j < size(); j++) {
      if (!model.hasComplexAmplitude(j)) {
        continue;
      }
      total += energy(j);
      for (int k = 0; k < size(); k++) {
        if ((k < j || !model.hasComplexAmplitude(k)) && cancelled(j, k) > MOST_CANCELLED) {
          return true;
        }
      }
      if (kernel.exceedsData(j)) {
        return true;
      }
    }
    return total > MOST_ENERGY * kernel.dataEnergy();
  }

  /** The share of two components' energies that their sum lacks; negative if they add up. */
  public double cancelled(int j, int k) {
    return -2 * kernel().overlap(j, k) / (energy(j) + energy(k));
  }

  /** The present components with their bounds, given for each the decisions that led to it. */
  public Estimate estimate(List<List<Decision>> decisions) {
    double variance = noise().variance();
    List<Line> shapes = lines();
    Covariance covariance = information(0).covariance();
    List<FittedLine> lines = new ArrayList<>();
    List<Double> snrs = new ArrayList<>();
    for (int j = 0; j < size(); j++) {
      lines.add(covariance.describe(j, shapes.get(j), decisions.get(j)));
      snrs.add(Math.sqrt(energy(j) / variance));
    }
    double quality = kernel().search().powerNear(shapes) / variance;
    return new Estimate(lines, snrs, covariance, Math.sqrt(variance), quality);
  }

  /** The residual's mean square, which stands in for the noise variance while a fit runs. */
  double meanSquare() {
    double energy = Math.min(kernel().dataEnergy(), residualEnergy);
    return Math.max(kernel.noiseFloor(), energy / kernel.samples());
  }

  NormalEquations equations(int upToOrder) {
    if (builtUpTo < upToOrder) {
      Slopes slopes = Slopes.of(model, upToOrder);
      if (builtUpTo < 0 || slopes.rows() > equations.slopes.rows()) {
        equations.build(kernel(), model, slopes, priorVariance);
        information = null;
      }
      builtUpTo = upToOrder;
    }
    return equations;
  }
}
