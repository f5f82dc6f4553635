package org.fidmap.estimate;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;

/**
 * A least-squares fit of some lines to one FID, while it is being worked on. It keeps its memory
 * from FID to FID, so each thread needs its own.
 */
public final class JointFit {
  /** Ends a fit within about 0.2 sd of its optimum, over all parameters together. */
  public static final double CLOSE = 0.02;

  /** Ends a fit within about 0.01 sd. */
  public static final double EXACT = 5e-5;

  /** Single precision rounds the largest sample by about a sixth of this share. */
  private static final double ROUNDING = 2e-7;

  /** A line is followed until it falls below this share of the residual's root mean square. */
  private static final double NEGLIGIBLE = 0.003;

  private static final int MOST_STEPS = 60;

  private final NormalEquations equations = new NormalEquations();
  private final BoundedStep solver = new BoundedStep();
  private final Cholesky amplitudes = new Cholesky();
  private final List<Trace> traces = new ArrayList<>();
  private final List<Mode> modes = new ArrayList<>();
  private final List<Tether> tethers = new ArrayList<>();
  private Fid data = new Fid(new TimeAxis(1, 1, 0), new double[1], new double[1]);
  private double[] residualReal = new double[1];
  private double[] residualImaginary = new double[1];
  private double firstTau;
  private double dataEnergy;
  private double peak;
  private double cost;
  private boolean evaluated;

  /** The order up to which the equations are built for the present modes, or −1. */
  private int builtUpTo = -1;

  /** The lines of a fit at one moment. */
  static final class Snapshot {
    private final List<Mode> modes;

    private Snapshot(List<Mode> modes) {
      this.modes = List.copyOf(modes);
    }
  }

  /** Re(JᴴJ) and Re(Jᴴr) of the present lines. They hold only until the fit changes. */
  public final class Equations {
    private Equations() {}

    public double[][] matrix() {
      return equations.matrix;
    }

    public double[] gradient() {
      return equations.gradient;
    }

    /** The row of a line's parameter. */
    public int row(int line, int parameter) {
      return equations.row(line, parameter);
    }

    /** How far a line's parameter moves for a step of 1 in its row. */
    public double unit(Line line, int parameter) {
      return Mode.unit(line, parameter, axis());
    }
  }

  /** Starts on a FID, with no lines. */
  public void load(Fid fid) {
    data = fid;
    if (residualReal.length != fid.points()) {
      residualReal = new double[fid.points()];
      residualImaginary = new double[fid.points()];
    }
    if (!traces.isEmpty() && traces.get(0).real.length < fid.points()) {
      traces.clear();
    }
    firstTau = fid.axis().start() / fid.axis().dwell();
    equations.setTimes(firstTau, fid.points());
    double[] real = fid.real();
    double[] imaginary = fid.imaginary();
    double largest = 0;
    double sum = 0;
    for (int n = 0; n < real.length; n++) {
      double power = real[n] * real[n] + imaginary[n] * imaginary[n];
      sum += power;
      largest = power > largest ? power : largest;
    }
    peak = Math.sqrt(largest);
    dataEnergy = sum;
    cost = sum;
    modes.clear();
    tethers.clear();
    changed();
  }

  public TimeAxis axis() {
    return data.axis();
  }

  public int size() {
    return modes.size();
  }

  public Line line(int j) {
    return modes.get(j).toLine(axis());
  }

  public int order(int j) {
    return modes.get(j).order;
  }

  public List<Line> lines() {
    List<Line> lines = new ArrayList<>();
    for (int j = 0; j < size(); j++) {
      lines.add(line(j));
    }
    return lines;
  }

  /** Adds a line as the last. Its amplitude is a start and must not be zero. */
  public void add(Line line, Limits limits) {
    modes.add(Mode.of(line, limits, axis()));
    changed();
  }

  /** Replaces all lines by these, exactly as they are: the caller keeps them within bounds. */
  public void setLines(List<Line> lines) {
    modes.clear();
    for (Line line : lines) {
      modes.add(Mode.unbounded(line, axis()));
    }
    changed();
  }

  public Equations equations() {
    build(0);
    return new Equations();
  }

  public void remove(int j) {
    modes.remove(j);
    changed();
  }

  /** Gives a line more decay terms, which start at zero, or fewer. */
  public void setOrder(int j, int order) {
    modes.set(j, modes.get(j).withOrder(order));
    changed();
  }

  /** Whether a limit holds a line's frequency or width. */
  public boolean atLimit(int j) {
    return modes.get(j).atLimit();
  }

  /** Gives a line other limits. */
  public void setLimits(int j, Limits limits) {
    modes.set(j, Mode.of(line(j), limits, axis()));
    changed();
  }

  /** Adds a tether. The lines and their orders must then stay as they are until the next FID. */
  void tether(Tether tether) {
    tethers.add(tether);
    changed();
  }

  Snapshot snapshot() {
    return new Snapshot(modes);
  }

  void restore(Snapshot snapshot) {
    modes.clear();
    modes.addAll(snapshot.modes);
    changed();
  }

  /** The sum of the residual's squared magnitudes, and of any tether's penalty. */
  public double cost() {
    evaluate();
    return cost;
  }

  /** The data less all lines. Its arrays change with the fit. */
  public Fid residual() {
    evaluate();
    return new Fid(axis(), residualReal, residualImaginary);
  }

  /** The number of complex samples that the parameters leave for the noise. */
  public double freedom() {
    double left = data.points();
    for (Mode mode : modes) {
      left -= (3 + mode.order) / 2.0;
    }
    return left;
  }

  /** The least noise variance to believe: below it, rounding would pass for lines. */
  public double noiseFloor() {
    return Math.max(Double.MIN_NORMAL, ROUNDING * ROUNDING * peak * peak);
  }

  /** The sum of a line's squared magnitudes. */
  public double energy(int j) {
    build(0);
    return equations.matrix[equations.row(j, 0)][equations.row(j, 0)];
  }

  /** For each line, how far the cost would rise if it went and only amplitudes were refitted. */
  public double[] gains() {
    build(0);
    double[][] gram = new double[2 * size()][2 * size()];
    for (int a = 0; a < gram.length; a++) {
      for (int b = 0; b <= a; b++) {
        gram[a][b] = equations.matrix[equations.row(a / 2, a % 2)][equations.row(b / 2, b % 2)];
      }
    }
    double[] gains = new double[size()];
    if (amplitudes.factor(gram, gram.length, 1e-6, new boolean[gram.length])) {
      double[][] inverse = amplitudes.inverse();
      for (int j = 0; j < gains.length; j++) {
        gains[j] = 1 / inverse[2 * j][2 * j];
      }
    }
    return gains;
  }

  /** Fits the complex amplitudes and leaves the shapes. */
  public void fitAmplitudes() {
    evaluate();
    equations.buildLinear(size(), traces, residualReal, residualImaginary);
    builtUpTo = -1;
    solver.reset(equations.size);
    for (double damping = 1e-10; damping < 1e3; damping *= 100) {
      double fall = solver.solve(equations.matrix, equations.gradient, damping);
      if (fall >= 0) {
        step(List.copyOf(modes), true);
        cost = Math.max(0, cost - fall);
        return;
      }
    }
  }

  /**
   * Fits all parameters by Levenberg-Marquardt, within each line's limits.
   *
   * @param tolerance the fall in cost, in noise variances, that is not worth another step
   */
  public void refine(double tolerance) {
    double damping = 1e-7;
    for (int steps = 0;
        steps < (tolerance > CLOSE ? MOST_STEPS / 3 : MOST_STEPS) && !modes.isEmpty();
        steps++) {
      build(0);
      limitSteps();
      List<Mode> start = List.copyOf(modes);
      double before = cost;
      // Many lines crawl along many flat valleys, where the last steps change nothing that counts.
      double enough = tolerance * Math.max(1, size() * size() / 16.0) * meanSquare();
      while (true) {
        double promised = solver.solve(equations.matrix, equations.gradient, damping);
        if (promised < enough || damping > 1e6) {
          return;
        }
        if (promised >= 0) {
          step(start, false);
          // Cutting lines off where they are negligible makes the cost this uneven.
          if (cost() < before + 3 * NEGLIGIBLE * meanSquare()) {
            damping =
                Math.max(
                    1e-10,
                    before - cost > promised / 4 ? damping / 8 : Math.max(1e-4, damping * 4));
            break;
          }
          modes.clear();
          modes.addAll(start);
          changed();
          cost = before;
        }
        damping = Math.max(1e-4, damping * 10);
      }
      if (before - cost < enough) {
        return;
      }
    }
  }

  /** The tests and bounds at the present lines, for decay terms up to an order. */
  public Information information(int upToOrder) {
    build(upToOrder);
    return new Information(equations, modes, axis());
  }

  /**
   * Whether lines mostly cancel each other. Two lines of opposite sign can mimic any small error of
   * shape, with amplitudes that mean nothing.
   */
  public boolean cancels() {
    double total = 0;
    for (int j = 0; j < size(); j++) {
      total += energy(j);
      for (int k = 0; k < j; k++) {
        if (cancelled(j, k) > 0.75) {
          return true;
        }
      }
      if (modes.get(j).magnitude() > 3 * peak) {
        return true;
      }
    }
    return total > 4 * dataEnergy;
  }

  /** The share of two lines' energies that their sum lacks; negative if they add up. */
  public double cancelled(int j, int k) {
    double apart = energy(j) + energy(k);
    return -2 * equations.matrix[equations.row(j, 0)][equations.row(k, 0)] / apart;
  }

  private void limitSteps() {
    solver.reset(equations.size);
    for (int j = 0; j < size(); j++) {
      Mode mode = modes.get(j);
      for (int p = Line.FREQUENCY; p <= Line.FREQUENCY + mode.order; p++) {
        solver.limit(equations.row(j, p), mode.roomBelow(p), mode.roomAbove(p));
      }
    }
  }

  private void step(List<Mode> start, boolean linear) {
    for (int j = 0; j < size(); j++) {
      modes.set(
          j,
          start
              .get(j)
              .stepped(
                  solver.step(), equations.row(j, 0), linear ? 2 : equations.count(j), firstTau));
    }
    changed();
  }

  private void changed() {
    evaluated = false;
    builtUpTo = -1;
  }

  private double meanSquare() {
    return Math.max(noiseFloor(), Math.min(cost, dataEnergy) / data.points());
  }

  private void build(int upToOrder) {
    evaluate();
    int needed = 0;
    for (Mode mode : modes) {
      needed = mode.order < upToOrder ? upToOrder : needed;
    }
    if (builtUpTo < needed) {
      equations.build(modes, needed, traces, residualReal, residualImaginary);
      for (Tether tether : tethers) {
        tether.pull(modes, equations);
      }
      builtUpTo = needed;
    }
  }

  private void evaluate() {
    int points = data.points();
    while (!evaluated) {
      double assumed = meanSquare();
      System.arraycopy(data.real(), 0, residualReal, 0, points);
      System.arraycopy(data.imaginary(), 0, residualImaginary, 0, points);
      for (int j = 0; j < size(); j++) {
        if (j == traces.size()) {
          traces.add(new Trace(j == 0 ? points : traces.get(0).real.length));
        }
        traces
            .get(j)
            .subtract(
                modes.get(j),
                firstTau,
                NEGLIGIBLE * Math.sqrt(assumed),
                points,
                residualReal,
                residualImaginary);
      }
      double sum = new Fid(axis(), residualReal, residualImaginary).energy();
      for (Tether tether : tethers) {
        sum += tether.penalty(modes);
      }
      cost = Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
      // A much smaller residual needs the lines followed further.
      evaluated = meanSquare() > assumed / 25;
    }
  }
}
