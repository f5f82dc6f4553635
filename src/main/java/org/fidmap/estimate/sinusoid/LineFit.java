package org.fidmap.estimate.sinusoid;

import java.util.List;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.model.FreeLines;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;

/** Least squares of given free lines, which keep their number and their classes. One a thread. */
public final class LineFit {
  private final SinusoidKernel kernel = new SinusoidKernel();
  private final ModelFit fit = new ModelFit(kernel);

  /** Starts on a FID with these lines, whose amplitudes must not be zero. */
  public ModelFit start(Fid fid, List<Line> lines, Band gap) {
    kernel.load(fid, gap);
    fit.set(FreeLines.of(lines, fid.axis()));
    return fit;
  }

  public ModelFit fit() {
    return fit;
  }

  /** A copy of what the present lines leave of the FID. */
  public Fid residual() {
    fit.kernel();
    Fid shared = kernel.residual();
    return new Fid(shared.axis(), shared.real().clone(), shared.imaginary().clone());
  }
}
