package org.fidmap.mapping.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.fidmap.mapping.Derived;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.setup.MapInputs;
import org.fidmap.option.Option;
import org.fidmap.option.Options;
import org.fidmap.option.Settings;
import org.fidmap.prior.PriorTables;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.Progress;
import org.fidmap.signal.TimeAxis;

/** A 31P spectrum with multiplets, its table, and a bound that owes nothing to the fit's code. */
final class PriorScans {
  static final Acquisition PHOSPHORUS =
      Acquisition.of(new TimeAxis(512, 1 / 2500.0, 0.0006), 49.9, "31P");

  /** It lacks the line at 2.95 ppm. */
  static final String TABLE =
      """
      Index,PCr,GATP,GATP2,BATP,BATP2,BATP3,Pi
      Initial Values
      amplitude,4,1,GATP,1,BATP/2,BATP/2,1
      chemicalshift,0,-2.4,GATP-16Hz,-16.1,BATP-16Hz,BATP+16Hz,4.8
      linewidth,10,15,GATP,15,BATP,BATP,15
      phase,0,PCr,PCr,PCr,PCr,PCr,PCr
      Bounds
      amplitude,"(0,","(0,","(0,","(0,","(0,","(0,","(0,"
      chemicalshift,"(-0.1, 0.1)","(-2.7, -2.1)",,"(-16.5, -15.7)",,,"(3.8, 5.3)"
      linewidth,"(2, 60)","(2, 60)",,"(2, 60)",,,"(2, 60)"
      """;

  /**
   * The places in {@link #truth} of the amplitudes of PCr, GATP, BATP, Pi and the left-out line.
   */
  static final int PCR = 0;

  static final int GATP = 3;
  static final int BATP = 6;
  static final int PI = 9;
  static final int LEFT_OUT = 12;
  static final int PHASE = 15;

  private PriorScans() {}

  /** Amplitude, Hz and β of each of five groups, then the table's phase and the left-out line's. */
  static double[] truth(double shiftHz, double phase) {
    double[] ppms = {0, -2.33, -16.2, 4.9, 2.95};
    double[] amplitudes = {1, 0.2, 0.22, 0.25, 0.2};
    double[] betas = {30, 45, 55, 40, 50};
    double[] values = new double[PHASE + 2];
    for (int group = 0; group < ppms.length; group++) {
      values[3 * group] = amplitudes[group];
      values[3 * group + 1] = PHOSPHORUS.hz(ppms[group]) + shiftHz;
      values[3 * group + 2] = betas[group];
    }
    values[PHASE] = phase;
    values[PHASE + 1] = phase;
    return values;
  }

  /** The table's lines in its order, then the left-out one. */
  static List<Line> lines(double[] values) {
    List<Line> lines = new ArrayList<>();
    double[][] members = {
      {PCR, 1, 0},
      {GATP, 1, 0},
      {GATP, 1, 16},
      {BATP, 1, 0},
      {BATP, 0.5, 16},
      {BATP, 0.5, -16},
      {PI, 1, 0},
      {LEFT_OUT, 1, 0}
    };
    for (double[] member : members) {
      int at = (int) member[0];
      lines.add(
          new Line(
              member[1] * values[at],
              values[at == LEFT_OUT ? PHASE + 1 : PHASE],
              values[at + 1] + member[2],
              values[at + 2]));
    }
    return lines;
  }

  /** The Cramér-Rao covariance of a model's values, from numerical derivatives of its samples. */
  static RealMatrix bound(
      Function<double[], List<Line>> model, double[] values, TimeAxis axis, double noiseSd) {
    RealMatrix jacobian = new Array2DRowRealMatrix(2 * axis.points(), values.length);
    for (int v = 0; v < values.length; v++) {
      double[] above = values.clone();
      double[] below = values.clone();
      above[v] += 1e-6;
      below[v] -= 1e-6;
      Fid change = Fid.of(axis, model.apply(above)).minus(Fid.of(axis, model.apply(below)));
      for (int n = 0; n < axis.points(); n++) {
        jacobian.setEntry(2 * n, v, change.real()[n] / 2e-6);
        jacobian.setEntry(2 * n + 1, v, change.imaginary()[n] / 2e-6);
      }
    }
    return new LUDecomposition(jacobian.transpose().multiply(jacobian), 0)
        .getSolver()
        .getInverse()
        .scalarMultiply(noiseSd * noiseSd / 2);
  }

  /** Settings from words such as {@code raw} and {@code tie-phase=zero}. */
  static Settings settings(String... words) {
    Settings settings = Settings.DEFAULTS;
    for (String word : words) {
      String[] parts = word.split("=", 2);
      Option<?> option =
          Options.FIT.stream()
              .filter(known -> known.key().equals(parts[0]))
              .findFirst()
              .orElseThrow();
      settings = settings.with(option, parts.length > 1 ? parts[1] : "true");
    }
    return settings;
  }

  static ScanFit map(Scan scan, String table, String... words) {
    return ScanMapper.map(
        scan,
        settings(words),
        MapInputs.NONE.withPrior(PriorTables.parse("table", table)),
        Progress.NONE);
  }

  static Line line(VoxelFit voxel, String name) {
    return voxel.line(name).orElseThrow().line();
  }

  static Derived derived(VoxelFit voxel, String quantity, String name) {
    return voxel.derived().stream()
        .filter(value -> value.quantity().equals(quantity) && value.name().equals(name))
        .findFirst()
        .orElseThrow();
  }
}
