package org.fidmap.io.render;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fidmap.io.render.MapSet.DerivedName;
import org.fidmap.mapping.LineQuantity;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.ScanLine;
import org.fidmap.prior.Multiplets;

/** Chooses the few lines and derived values of a result that a reader wants first. */
final class MainMaps {
  static final String SUM = "sum";
  static final String AMOUNT = "amount";
  static final String RATIO = "ratio";
  static final String MOLAR_RATIO = "molar_ratio";

  /** What is reported of a brain that was fitted with molecules, in the customary order. */
  private static final List<String> BRAIN_TOTALS = List.of("tNAA", "tCr", "tCho", "Glx", "mI+Gly");

  /** The singlets that carry the line shapes of such a fit. */
  static final List<String> BRAIN_SINGLETS = List.of("NAA", "Cr", "Cho");

  /** The ratio that each field reports first: 1H brain, 31P, hyperpolarised 13C and 2H. */
  private static final List<String> CUSTOMARY_RATIOS =
      List.of("tNAA/tCr", "NAA/Cr", "PCr/GATP", "Lac/Pyr", "Glx/HDO");

  private static final int MOST = 8;

  /** Lines without a name are shown first only beside fewer named ones than this. */
  private static final int ENOUGH_NAMED = 3;

  /** Beside the commonest line, a line is minor below this share of its voxels. */
  private static final double MINOR_SHARE = 0.05;

  private final List<DerivedName> derived;
  private final List<ScanLine> clearestFirst;

  /** The main metabolites: molecules, multiplets and lone lines. */
  private final List<String> totals = new ArrayList<>();

  MainMaps(MapSet maps) {
    this.derived = maps.derived();
    this.clearestFirst = clearestFirst(maps);
    for (String total : BRAIN_TOTALS) {
      if (has(AMOUNT, total)) {
        totals.add(total);
      }
    }
    if (totals.size() >= ENOUGH_NAMED) {
      addBrain();
    } else {
      totals.clear();
      addFrequent();
    }
  }

  private void addBrain() {
    for (ScanLine line : clearestFirst) {
      // A line that the model lacks is news, however few its voxels are.
      boolean news = line.role() == Role.EXTRA && !MapSet.isUnnamed(line.name());
      if (BRAIN_SINGLETS.contains(line.name()) || news) {
        totals.add(line.name());
      }
    }
  }

  private void addFrequent() {
    int commonest = 0;
    for (ScanLine line : clearestFirst) {
      commonest = Math.max(commonest, line.role() == Role.BASELINE ? 0 : line.voxels());
    }
    int named = 0;
    for (ScanLine line : clearestFirst) {
      String total = multiplet(line.name()).orElse(line.name());
      boolean frequent = line.voxels() >= MINOR_SHARE * commonest;
      boolean metabolite = isNamedMetabolite(line);
      // A named line in few voxels, such as lactate in a lesion, is not minor.
      boolean wanted =
          metabolite ? frequent || line.voxels() > 2 : frequent && named < ENOUGH_NAMED;
      if (wanted && line.role() != Role.BASELINE && !totals.contains(total)) {
        totals.add(total);
        named += metabolite ? 1 : 0;
      }
    }
    totals.subList(Math.min(MOST, totals.size()), totals.size()).clear();
  }

  List<String> totals() {
    return totals;
  }

  /** The named metabolites by their amplitudes over their CRLBs, then the rest as they come. */
  List<ScanLine> lines() {
    return clearestFirst;
  }

  boolean has(String quantity, String name) {
    return derived.contains(new DerivedName(quantity, name));
  }

  /** The sum that a line is one member of. */
  Optional<String> multiplet(String line) {
    String stem = Multiplets.stem(line);
    for (String name : List.of(line, stem, stem.replaceFirst("_$", ""))) {
      if (has(SUM, name)) {
        return Optional.of(name);
      }
    }
    return Optional.empty();
  }

  /** Whether a sum is just the line of that name, as the multiplet of a known molecule is. */
  boolean isOneLine(String sum) {
    return clearestFirst.stream()
        .map(ScanLine::name)
        .filter(line -> multiplet(line).equals(Optional.of(sum)))
        .toList()
        .equals(List.of(sum));
  }

  /** The amount or the sum that stands for one of the {@link #totals}, if its line does not. */
  Optional<DerivedName> size(String total) {
    if (BRAIN_TOTALS.contains(total) && has(AMOUNT, total)) {
      return Optional.of(new DerivedName(AMOUNT, total));
    }
    return has(SUM, total) && !isOneLine(total)
        ? Optional.of(new DerivedName(SUM, total))
        : Optional.empty();
  }

  /** The main derived values: ratios first, and each quantity in the order of the totals. */
  List<DerivedName> derived() {
    return derived.stream()
        .filter(this::isMain)
        .sorted(
            Comparator.comparing((DerivedName name) -> !isRatio(name))
                .thenComparing(DerivedName::quantity)
                .thenComparingInt(name -> totals.indexOf(numerator(name))))
        .toList();
  }

  private static boolean isRatio(DerivedName name) {
    return List.of(RATIO, MOLAR_RATIO).contains(name.quantity());
  }

  private static String numerator(DerivedName name) {
    return name.name().split("/", -1)[0];
  }

  /** Whether a derived value is of a main metabolite or, as pH is, of none. */
  private boolean isMain(DerivedName name) {
    String subject = numerator(name);
    if (name.quantity().equals(SUM) && isOneLine(subject)) {
      return false;
    }
    if (has(AMOUNT, BRAIN_TOTALS.get(0)) && totals.contains(BRAIN_TOTALS.get(0))) {
      return BRAIN_TOTALS.contains(subject) || isOfVoxel(name);
    }
    return totals.contains(subject) || isOfVoxel(name);
  }

  private static boolean isOfVoxel(DerivedName name) {
    return name.name().equalsIgnoreCase(name.quantity());
  }

  /** Such as {@code NAA/Cr}; absent where there are not two metabolites to make one of. */
  Optional<String> ratio() {
    for (String ratio : CUSTOMARY_RATIOS) {
      if (totals.containsAll(List.of(ratio.split("/", -1)))) {
        return Optional.of(ratio);
      }
    }
    for (DerivedName name : derived) {
      if (isRatio(name) && isMain(name)) {
        return Optional.of(name.name());
      }
    }
    return Optional.empty();
  }

  private static boolean isNamedMetabolite(ScanLine line) {
    return line.role() == Role.METABOLITE && !MapSet.isUnnamed(line.name());
  }

  private static List<ScanLine> clearestFirst(MapSet maps) {
    Map<String, Double> clarity = new HashMap<>();
    for (ScanLine line : maps.lines()) {
      double sum = 0;
      if (isNamedMetabolite(line)) {
        float[] size = maps.line(line.name(), LineQuantity.AMPLITUDE).values();
        float[] sd = maps.line(line.name(), LineQuantity.AMPLITUDE_SD).values();
        for (int i = 0; i < size.length; i++) {
          sum += sd[i] > 0 ? Math.abs(size[i]) / sd[i] : 0;
        }
      }
      clarity.put(line.name(), -sum);
    }
    List<ScanLine> lines = new ArrayList<>(maps.lines());
    lines.sort(Comparator.comparing(line -> clarity.getOrDefault(line.name(), 0.0)));
    return lines;
  }
}
