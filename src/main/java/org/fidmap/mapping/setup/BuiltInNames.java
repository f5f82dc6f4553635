package org.fidmap.mapping.setup;

import java.util.List;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.setup.NameTable.Entry;

/** The lines that a fit without a basis set can tell by their shift alone. */
public final class BuiltInNames {
  private static final List<Entry> PROTON =
      List.of(
          new Entry("Lip09", 0.90, 0.18, 0.2, Role.LIPID),
          new Entry("Lip13", 1.30, 0.3, 0.3, Role.LIPID),
          metabolite("Lac", 1.32, 0.06, 0.2),
          metabolite("NAA", 2.01, 0.05, 1),
          metabolite("Cr", 3.03, 0.05, 0.9),
          metabolite("Cho", 3.21, 0.05, 0.8),
          metabolite("mI", 3.56, 0.04, 0.1),
          metabolite("Cr2", 3.92, 0.05, 0.5),
          new Entry("Water", 4.67, 0.35, 0.05, Role.WATER));

  private static final List<Entry> PHOSPHORUS =
      List.of(
          metabolite("BATP", -16.2, 0.8, 0.5),
          metabolite("NAD", -8.3, 0.25, 0.1),
          metabolite("AATP", -7.55, 0.45, 0.6),
          metabolite("GATP", -2.5, 0.45, 0.6),
          metabolite("PCr", 0, 0.3, 1),
          metabolite("GPC", 2.95, 0.3, 0.2),
          metabolite("GPE", 3.5, 0.25, 0.1),
          metabolite("Pi", 4.85, 0.6, 0.3),
          metabolite("PC", 6.24, 0.25, 0.1),
          metabolite("PE", 6.77, 0.3, 0.2));

  private static final List<Entry> DEUTERIUM =
      List.of(
          metabolite("Lac", 1.35, 0.3, 0.3),
          metabolite("Glx", 2.35, 0.3, 0.5),
          metabolite("Glc", 3.8, 0.3, 0.5),
          metabolite("HDO", 4.7, 0.25, 1));

  private static final List<Entry> CARBON =
      List.of(
          metabolite("CO2", 125.5, 1, 0.1),
          metabolite("Bic", 161.0, 0.6, 0.5),
          metabolite("Urea", 163.5, 0.6, 0.2),
          metabolite("Pyr", 171.0, 0.5, 1),
          metabolite("Ala", 176.6, 0.6, 0.5),
          metabolite("PyrH", 179.4, 0.6, 0.5),
          metabolite("Lac", 183.2, 0.6, 0.7));

  private BuiltInNames() {}

  /** The table for a nucleus; empty for one that has none. */
  public static NameTable of(String nucleus) {
    return new NameTable(
        switch (nucleus) {
          case "1H" -> PROTON;
          case "31P" -> PHOSPHORUS;
          case "2H" -> DEUTERIUM;
          case "13C" -> CARBON;
          default -> List.<Entry>of();
        });
  }

  private static Entry metabolite(String name, double ppm, double tolerance, double weight) {
    return new Entry(name, ppm, tolerance, weight, Role.METABOLITE);
  }
}
