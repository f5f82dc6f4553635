package org.fidmap.run;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.fidmap.basis.Molecule;
import org.fidmap.basis.Simulator;
import org.fidmap.io.render.MapSet;
import org.fidmap.mapping.setup.BuiltInNames;
import org.fidmap.mapping.setup.MapInputs;
import org.fidmap.option.Option;
import org.fidmap.option.PriorOptions;
import org.fidmap.prior.Multiplets;
import org.fidmap.prior.PriorTable;
import org.fidmap.prior.PriorTables;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.InputException;

/** The names that a fit could give its lines and their sums, known before it runs. */
final class LineNames {

  /** The sums of molecules that a fit of the brain reports. */
  private static final List<String> TOTALS = List.of("tNAA", "tCr", "tCho", "Glx");

  private final Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  LineNames(Acquisition acquisition, MapInputs inputs) {
    String nucleus = acquisition.nucleus();
    if (inputs.prior().isPresent()) {
      add(inputs.prior().get());
      return;
    }
    inputs
        .names()
        .orElseGet(() -> BuiltInNames.of(nucleus))
        .entries()
        .forEach(entry -> names.add(entry.name()));
    for (String shipped : PriorOptions.SHIPPED) {
      if (shipped.startsWith(nucleus.toLowerCase(Locale.ROOT))) {
        add(PriorTables.open(shipped));
      }
    }
    if (nucleus.equals("1H")) {
      names.addAll(TOTALS);
      names.addAll(
          inputs
              .basis()
              .map(basis -> basis.molecules().stream().map(Molecule::name).toList())
              .orElseGet(Simulator::names));
    }
  }

  private void add(PriorTable table) {
    names.addAll(table.names());
    names.addAll(Multiplets.group(table.names()).keySet());
  }

  /** Refuses a line, or a sum such as {@code PCr+Pi}, that no fit of this scan can have. */
  void check(Option<?> option, String sum) {
    for (String part : names.contains(sum.strip()) ? new String[0] : sum.split("\\+", -1)) {
      if (!names.contains(part.strip()) && !MapSet.isUnnamed(part)) {
        throw new InputException(
            option.label()
                + ": no line of this scan can be called '"
                + part.strip()
                + "'; choose from "
                + String.join(", ", names));
      }
    }
  }
}
