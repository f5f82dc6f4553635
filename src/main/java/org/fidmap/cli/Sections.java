package org.fidmap.cli;

import org.fidmap.option.BasisOptions;
import org.fidmap.option.ConcentrationOptions;
import org.fidmap.option.FitOptions;
import org.fidmap.option.PreparationOptions;
import org.fidmap.option.PriorOptions;
import org.fidmap.option.ScanOptions;

/** The parts of a usage that several subcommands share. */
final class Sections {
  static final Usage.Operand INPUT =
      new Usage.Operand("INPUT", "A scan: its file, either file of a pair, or its folder.");
  static final Usage.Operand OUTPUT =
      new Usage.Operand("OUT.nii[.gz]", "The NIfTI-MRS file to write.");

  static final Usage.Section SCAN =
      new Usage.Section("Facts that a file lacks or has wrong", ScanOptions.ALL);
  static final Usage.Section PREPARATION = new Usage.Section("Preparation", PreparationOptions.ALL);
  static final Usage.Section FIT = new Usage.Section("Finding and naming lines", FitOptions.ALL);
  static final Usage.Section PRIOR =
      new Usage.Section("Prior knowledge and derived maps", PriorOptions.ALL);

  static final Usage.Section BASIS = new Usage.Section("Molecules", BasisOptions.ALL);

  static final Usage.Section CONCENTRATION =
      new Usage.Section("Corrected concentrations", ConcentrationOptions.ALL);

  private Sections() {}
}
