package org.fidmap.mapping.setup;

import java.util.List;
import org.fidmap.mapping.Role;

/** The names that lines of one nucleus may get. */
public record NameTable(List<Entry> entries) {
  public NameTable {
    entries = List.copyOf(entries);
  }

  /**
   * One name.
   *
   * @param tolerance how far from {@code ppm} the line may lie after the field correction, in ppm
   * @param weight how strongly the line is expected, from 0 to 1; such lines anchor the ppm scale
   */
  public record Entry(String name, double ppm, double tolerance, double weight, Role role) {}
}
