package org.fidmap.io.render;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.pipeline.FitCurves;
import org.fidmap.signal.Fid;
import org.fidmap.signal.TimeAxis;
import org.jspecify.annotations.Nullable;

/** A voxel's curves in one domain, ready to draw from left to right on one even axis. */
public final class Traces {
  /**
   * One curve, with NaN where the fit says nothing.
   *
   * @param line the row that one of the {@link Layer#LINES} draws
   */
  @SuppressWarnings("ArrayRecordComponent") // Traces are never compared.
  public record Trace(Layer layer, double[] y, @Nullable NamedLine line) {}

  private final Domain domain;
  private final double[] x;
  private final DisplayRange ofInterest;
  private final List<Trace> all = new ArrayList<>();

  /** Every curve. Broadening multiplies copies of them, so it cannot reach the fit. */
  public Traces(VoxelData voxel, Domain domain, double broadeningHz) {
    this(voxel, domain, broadeningHz, EnumSet.allOf(Layer.class));
  }

  /** The curves of some layers, which spares a transform for each of the others. */
  public Traces(VoxelData voxel, Domain domain, double broadeningHz, Set<Layer> layers) {
    this.domain = domain;
    VoxelFit fit = voxel.fit();
    FitCurves curves = FitCurves.of(voxel.scan(), voxel.cell(), voxel.prepared());
    Function<Fid, double[]> view;
    Function<Fid, double[]> fittedView;
    if (domain.spectral()) {
      PhasedSpectrum spectrum = new PhasedSpectrum(curves, voxel.acquisition(), fit, broadeningHz);
      view = domain == Domain.REAL ? spectrum::real : spectrum::magnitude;
      fittedView = curve -> spectrum.whereFitted(view.apply(curve));
      x = spectrum.ppm();
      ofInterest = spectrum.shiftsOfInterest();
    } else {
      TimeAxis axis = curves.data().axis();
      view = curve -> damped(curve, broadeningHz);
      fittedView = view;
      x = new double[axis.points()];
      Arrays.setAll(x, n -> 1000 * axis.time(n));
      ofInterest = new DisplayRange(x[0], 1000 * axis.time(x.length));
    }
    for (int i = 0; layers.contains(Layer.LINES) && i < fit.lines().size(); i++) {
      all.add(new Trace(Layer.LINES, fittedView.apply(curves.lines().get(i)), fit.lines().get(i)));
    }
    for (Map.Entry<Layer, Fid> whole : wholes(curves, voxel.prepared() != null).entrySet()) {
      Layer layer = whole.getKey();
      if (layers.contains(layer)) {
        double[] y = (layer == Layer.DATA ? view : fittedView).apply(whole.getValue());
        all.add(new Trace(layer, y, null));
      }
    }
  }

  /** Without samples nothing may pass for data or residual, and without lines nothing for a fit. */
  private static Map<Layer, Fid> wholes(FitCurves curves, boolean measured) {
    Map<Layer, Fid> wholes = new EnumMap<>(Layer.class);
    if (measured) {
      wholes.put(Layer.DATA, curves.data());
    }
    if (!curves.lines().isEmpty()) {
      wholes.put(Layer.BASELINE, curves.baseline());
      wholes.put(Layer.FIT, curves.model());
      if (curves.macromolecules().energy() > 0) {
        wholes.put(Layer.MACROMOLECULES, curves.macromolecules());
      }
      if (measured) {
        wholes.put(Layer.RESIDUAL, curves.residual());
      }
    }
    return wholes;
  }

  public Domain domain() {
    return domain;
  }

  /** Shifts in ppm, falling, or times in ms. The array is not copied. */
  public double[] x() {
    return x;
  }

  /** From back to front. */
  public List<Trace> all() {
    return List.copyOf(all);
  }

  /** The first curve of a layer. */
  public Optional<double[]> of(Layer layer) {
    for (Trace trace : all) {
      if (trace.layer() == layer) {
        return Optional.of(trace.y());
      }
    }
    return Optional.empty();
  }

  /** The part of the axis that holds the lines. */
  public DisplayRange ofInterest() {
    return ofInterest;
  }

  public DisplayRange whole() {
    double last = x[x.length - 1];
    return last == x[0] ? ofInterest : new DisplayRange(Math.min(x[0], last), Math.max(x[0], last));
  }

  /** The point nearest to a place on the axis. */
  public int index(double place) {
    double fraction = (place - x[0]) / (x[x.length - 1] - x[0]);
    return (int) Math.max(0, Math.min(x.length - 1, Math.round(fraction * (x.length - 1))));
  }

  /** From the least to the greatest value of a curve in a window, zero included. */
  public DisplayRange extent(double[] y, DisplayRange window) {
    int one = index(window.low());
    int other = index(window.high());
    double low = 0;
    double high = 0;
    for (int i = Math.min(one, other); i <= Math.max(one, other); i++) {
      low = y[i] < low ? y[i] : low;
      high = y[i] > high ? y[i] : high;
    }
    return new DisplayRange(low, high);
  }

  private static double[] damped(Fid curve, double broadeningHz) {
    double[] y = curve.real().clone();
    for (int n = 0; n < y.length; n++) {
      y[n] *= Math.exp(-Math.PI * broadeningHz * n * curve.axis().dwell());
    }
    return y;
  }
}
