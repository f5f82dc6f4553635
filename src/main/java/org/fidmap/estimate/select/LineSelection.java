package org.fidmap.estimate.select;

import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.sinusoid.ResidualSearch;
import org.fidmap.estimate.sinusoid.SinusoidKernel;
import org.fidmap.signal.Fid;

/** A selection among lines in white noise, with the kernel for those. One a thread. */
public final class LineSelection extends Selection {
  private final SinusoidKernel kernel;

  public LineSelection() {
    this(new SinusoidKernel());
  }

  private LineSelection(SinusoidKernel kernel) {
    super(kernel);
    this.kernel = kernel;
  }

  /** Starts on a FID, with a model whose components always stay. */
  public void start(Fid fid, Model model, EstimatorSettings chosen) {
    kernel.load(fid, chosen.gap());
    start(model, chosen);
  }

  /** Goes on with other samples at the same times. */
  public void replaceSamples(Fid fid) {
    kernel.load(fid, settings().gap());
    fit().set(model());
  }

  public Fid data() {
    return kernel.data();
  }

  /** The data less all lines. Its arrays change with the fit. */
  public Fid residual() {
    fit().kernel();
    return kernel.residual();
  }

  @Override
  public ResidualSearch search() {
    fit().kernel();
    return kernel.search();
  }
}
