package org.fidmap.fiji;

import java.io.File;
import org.fidmap.fiji.host.ScanInputs;
import org.scijava.plugin.Parameter;

/**
 * The typed inputs that a fit and a batch share. A new option of a fit needs one field here, and
 * nothing else in this package.
 */
abstract class FitInputs extends ScanInputs {

  @Parameter(required = false, persist = false)
  File out;

  @Parameter(required = false, persist = false)
  Boolean overwrite;

  @Parameter(required = false, persist = false)
  File settings;

  @Parameter(required = false, persist = false)
  Integer threads;

  @Parameter(required = false, persist = false)
  Boolean raw;

  @Parameter(required = false, persist = false)
  Boolean as_exported;

  @Parameter(required = false, persist = false)
  Boolean keep_frames;

  @Parameter(required = false, persist = false)
  String method;

  @Parameter(required = false, persist = false)
  String classes;

  @Parameter(required = false, persist = false)
  Double false_alarm;

  @Parameter(required = false, persist = false)
  Double test_level;

  @Parameter(required = false, persist = false)
  Double min_ppm;

  @Parameter(required = false, persist = false)
  Double max_ppm;

  @Parameter(required = false, persist = false)
  Integer max_lines;

  @Parameter(required = false, persist = false)
  String water;

  @Parameter(required = false, persist = false)
  Double baseline_time;

  @Parameter(required = false, persist = false)
  Boolean independent;

  @Parameter(required = false, persist = false)
  File mask;

  @Parameter(required = false, persist = false)
  File names;

  @Parameter(required = false, persist = false)
  Boolean record_paths;

  @Parameter(required = false, persist = false)
  String basis;

  @Parameter(required = false, persist = false)
  File relaxation_times;

  @Parameter(required = false, persist = false)
  Double min_excited;

  @Parameter(required = false, persist = false)
  String prior;

  @Parameter(required = false, persist = false)
  Boolean no_extra_lines;

  @Parameter(required = false, persist = false)
  Boolean tie_gamma;

  @Parameter(required = false, persist = false)
  String tie_phase;

  @Parameter(required = false, persist = false)
  String ratio_to;

  @Parameter(required = false, persist = false)
  Double water_mm;

  @Parameter(required = false, persist = false)
  Double relaxation_factor;

  @Parameter(required = false, persist = false)
  String protons;

  @Parameter(required = false, persist = false)
  Double ph_pk;

  @Parameter(required = false, persist = false)
  Double ph_acid_ppm;

  @Parameter(required = false, persist = false)
  Double ph_base_ppm;
}
