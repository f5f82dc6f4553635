package org.fidmap.mapping.derived;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fidmap.estimate.Covariance;
import org.fidmap.estimate.Estimate;
import org.fidmap.mapping.Derived;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.naming.LineLabel;
import org.fidmap.mapping.naming.PeakAssignment;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.option.PriorOptions;
import org.fidmap.prior.Multiplets;
import org.fidmap.prior.PriorTable;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Line;

/** Works out a voxel's multiplet sums, ratios and pH, with the covariance of its lines. */
public final class Quantities {
  static final String SUM = "sum";
  static final String RATIO = "ratio";

  /** Below this many sd an amplitude is too unsure to divide by: the quotient has no variance. */
  private static final double CLEAR = 2;

  private final Optional<String> reference;
  private final Optional<Acidity> acidity;

  /** The multiplet of each line of the prior. */
  private final Map<String, String> tableMultiplets = new HashMap<>();

  private final PeakAssignment assignment;

  public Quantities(FitSetup setup) {
    reference = reference(setup);
    acidity = Acidity.of(setup);
    List<String> names = setup.inputs().prior().map(PriorTable::names).orElse(List.of());
    Multiplets.group(names)
        .forEach((name, members) -> members.forEach(j -> tableMultiplets.put(names.get(j), name)));
    assignment = new PeakAssignment(setup);
  }

  /** The line, multiplet or sum that ratios refer to, as the user wrote it. */
  static Optional<String> reference(FitSetup setup) {
    return setup
        .settings()
        .find(PriorOptions.RATIO_TO)
        .map(String::strip)
        .or(() -> setup.inputs().prior().flatMap(PriorTable::ratioTo));
  }

  /** Refuses a reference that a fit with this table cannot count on. */
  public static void checkReference(FitSetup setup, PriorTable table) {
    Map<String, List<Integer>> totals = Multiplets.group(table.names());
    Optional<String> reference = reference(setup);
    if (reference.isPresent() && resolve(reference.get(), totals).isEmpty()) {
      throw new InputException(
          "--ratio-to "
              + reference.get()
              + ": "
              + table.source()
              + " has no such line; choose from "
              + String.join(", ", totals.keySet()));
    }
  }

  /** The values for the lines that are reported. The others still count in sums and references. */
  public List<Derived> of(Estimate estimate, List<LineLabel> labels, boolean[] reported) {
    List<Derived> derived = new ArrayList<>();
    Map<String, List<Integer>> totals = totals(labels);
    List<Integer> below = new ArrayList<>();
    List<String> parts = reference.isPresent() ? resolve(reference.get(), totals) : List.of();
    for (String part : parts) {
      below.addAll(totals.getOrDefault(part, List.of()));
    }
    double divisor = amplitude(estimate, below);
    double divisorVariance = covariance(estimate.covariance(), below, below);
    boolean divides = Math.abs(divisor) > CLEAR * Math.sqrt(divisorVariance);
    for (Map.Entry<String, List<Integer>> total : totals.entrySet()) {
      List<Integer> above = total.getValue();
      if (!anyReported(above, reported)) {
        continue;
      }
      double sum = amplitude(estimate, above);
      double variance = covariance(estimate.covariance(), above, above);
      if (above.size() > 1 || labels.get(above.get(0)).multiplet().members() > 1) {
        derived.add(new Derived(SUM, total.getKey(), sum, root(variance)));
      }
      if (divides && !above.equals(below)) {
        double ratio = sum / divisor;
        double shared = covariance(estimate.covariance(), above, below);
        double spread = root(variance - 2 * ratio * shared + ratio * ratio * divisorVariance);
        derived.add(
            new Derived(
                RATIO,
                total.getKey() + "/" + String.join("+", parts),
                ratio,
                spread / Math.abs(divisor)));
      }
    }
    if (acidity.isPresent()) {
      acidity.get().of(estimate, totals).ifPresent(derived::add);
    }
    return derived;
  }

  /** The name of the multiplet that a line belongs to, or its own. */
  String multiplet(String name) {
    if (tableMultiplets.containsKey(name)) {
      return tableMultiplets.getOrDefault(name, name);
    }
    // A table of names may end a name in a number without meaning a multiplet.
    String stem = Multiplets.stem(name);
    boolean isMember =
        !stem.equals(name) && assignment.isMember(name) && !tableMultiplets.containsValue(stem);
    return !isMember ? name : stem.endsWith("_") ? stem.substring(0, stem.length() - 1) : stem;
  }

  private Map<String, List<Integer>> totals(List<LineLabel> labels) {
    Map<String, List<Integer>> totals = new LinkedHashMap<>();
    for (int j = 0; j < labels.size(); j++) {
      if (labels.get(j).role() != Role.BASELINE) {
        totals.computeIfAbsent(multiplet(labels.get(j).name()), name -> new ArrayList<>(2)).add(j);
      }
    }
    return totals;
  }

  /** The names that a reference adds up, in their own spelling; none if one is missing. */
  private static List<String> resolve(String reference, Map<String, List<Integer>> totals) {
    Optional<String> whole = spelled(reference, totals);
    if (whole.isPresent()) {
      return List.of(whole.get());
    }
    for (int plus = reference.indexOf('+'); plus >= 0; plus = reference.indexOf('+', plus + 1)) {
      Optional<String> first = spelled(reference.substring(0, plus).strip(), totals);
      List<String> rest =
          first.isEmpty() ? List.of() : resolve(reference.substring(plus + 1).strip(), totals);
      if (!rest.isEmpty()) {
        List<String> all = new ArrayList<>(rest);
        all.add(0, first.get());
        return all;
      }
    }
    return List.of();
  }

  /** The key that is this name, or else is this name in another case. */
  static Optional<String> spelled(String name, Map<String, ?> totals) {
    if (totals.containsKey(name)) {
      return Optional.of(name);
    }
    for (String known : totals.keySet()) {
      if (known.equalsIgnoreCase(name)) {
        return Optional.of(known);
      }
    }
    return Optional.empty();
  }

  private static boolean anyReported(List<Integer> lines, boolean[] reported) {
    for (int j : lines) {
      if (reported[j]) {
        return true;
      }
    }
    return false;
  }

  private static double amplitude(Estimate estimate, List<Integer> lines) {
    double sum = 0;
    for (int j : lines) {
      sum += estimate.lines().get(j).line().amplitude();
    }
    return sum;
  }

  private static double covariance(
      Covariance covariance, List<Integer> some, List<Integer> others) {
    double sum = 0;
    for (int j : some) {
      for (int k : others) {
        sum += covariance.get(j, Line.AMPLITUDE, k, Line.AMPLITUDE);
      }
    }
    return sum;
  }

  private static double root(double variance) {
    return Math.sqrt(Math.max(0, variance));
  }
}
