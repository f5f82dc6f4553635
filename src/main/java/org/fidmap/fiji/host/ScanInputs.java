package org.fidmap.fiji.host;

import org.scijava.plugin.Parameter;

/** The typed inputs of {@link ScanOptions}, for the commands that take them. */
public abstract class ScanInputs extends OptionCommand {

  @Parameter(required = false, persist = false)
  Double dwell;

  @Parameter(required = false, persist = false)
  Double mhz;

  @Parameter(required = false, persist = false)
  String nucleus;

  @Parameter(required = false, persist = false)
  Double centre_ppm;

  @Parameter(required = false, persist = false)
  Double dead_time;

  @Parameter(required = false, persist = false)
  Boolean conjugate;

  @Parameter(required = false, persist = false)
  Double echo_time;

  @Parameter(required = false, persist = false)
  Double repetition_time;

  @Parameter(required = false, persist = false)
  String sequence;
}
