package org.fidmap.fiji.view.voxel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.io.render.PhasedSpectrum;
import org.fidmap.mapping.FitCurves;
import org.fidmap.mapping.result.NamedLine;
import org.fidmap.signal.Fid;
import org.fidmap.signal.TimeAxis;
import org.jspecify.annotations.Nullable;

/** A voxel's curves in one domain, ready to draw from left to right on one even axis. */
final class Traces {
  /** One curve. One of the {@link Layer#LINES} knows its line. */
  static final class Trace {
    final Layer layer;
    final double[] y;
    final @Nullable NamedLine line;

    private Trace(Layer layer, double[] y, @Nullable NamedLine line) {
      this.layer = layer;
      this.y = y;
      this.line = line;
    }
  }

  final Domain domain;
  final double[] x;

  /** The part of the axis that holds the lines. */
  final DisplayRange ofInterest;

  /** From back to front. */
  final List<Trace> all = new ArrayList<>();

  /** Broadening multiplies copies of the curves, so it cannot reach the fit. */
  Traces(VoxelData voxel, Domain domain, double broadeningHz) {
    this.domain = domain;
    List<NamedLine> lines = voxel.fit().lines();
    Fid samples = voxel.prepared();
    if (samples == null) {
      samples = Fid.of(voxel.acquisition().axis(), lines.stream().map(NamedLine::line).toList());
    }
    FitCurves curves = FitCurves.of(samples, voxel.acquisition(), voxel.fit());
    Function<Fid, double[]> view;
    if (domain.spectral()) {
      PhasedSpectrum spectrum =
          PhasedSpectrum.of(curves, voxel.acquisition(), voxel.fit(), broadeningHz);
      view = domain == Domain.REAL ? spectrum::real : spectrum::magnitude;
      x = spectrum.ppm();
      ofInterest = spectrum.shiftsOfInterest();
    } else {
      TimeAxis axis = curves.data().axis();
      view = curve -> damped(curve, broadeningHz);
      x = new double[axis.points()];
      for (int n = 0; n < x.length; n++) {
        x[n] = 1000 * axis.time(n);
      }
      ofInterest = new DisplayRange(x[0], 1000 * axis.time(x.length));
    }
    for (int i = 0; i < lines.size(); i++) {
      all.add(new Trace(Layer.LINES, view.apply(curves.lines().get(i)), lines.get(i)));
    }
    boolean measured = voxel.prepared() != null;
    boolean fitted = !lines.isEmpty();
    if (fitted) {
      all.add(new Trace(Layer.BASELINE, view.apply(curves.baseline()), null));
    }
    if (measured) {
      all.add(new Trace(Layer.DATA, view.apply(curves.data()), null));
    }
    if (fitted) {
      all.add(new Trace(Layer.FIT, view.apply(curves.model()), null));
    }
    if (measured && fitted) {
      all.add(new Trace(Layer.RESIDUAL, view.apply(curves.residual()), null));
    }
  }

  DisplayRange whole() {
    double last = x[x.length - 1];
    return last == x[0] ? ofInterest : new DisplayRange(Math.min(x[0], last), Math.max(x[0], last));
  }

  /** The point nearest to a place on the axis. */
  int index(double place) {
    double fraction = (place - x[0]) / (x[x.length - 1] - x[0]);
    return (int) Math.max(0, Math.min(x.length - 1, Math.round(fraction * (x.length - 1))));
  }

  private static double[] damped(Fid curve, double broadeningHz) {
    double[] y = curve.real().clone();
    for (int n = 0; n < y.length; n++) {
      y[n] *= Math.exp(-Math.PI * broadeningHz * n * curve.axis().dwell());
    }
    return y;
  }
}
