package org.fidmap.fiji.view;

import ij.ImagePlus;
import org.fidmap.fiji.host.OptionCommand;
import org.fidmap.option.HidingOptions;
import org.scijava.plugin.Parameter;

/** The image and the typed inputs of {@link HidingOptions}, for the commands that take them. */
abstract class HidingInputs extends OptionCommand {

  @Parameter(required = false, persist = false)
  ImagePlus image;

  @Parameter(required = false, persist = false)
  Double max_sd;

  @Parameter(required = false, persist = false)
  Double max_residual;

  @Parameter(required = false, persist = false)
  Boolean hide_poor_fits;
}
