package org.fidmap.io.render;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.fidmap.mapping.Derived;
import org.fidmap.mapping.LineQuantity;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.ScanLine;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.VoxelQuantity;
import org.fidmap.option.FitOptions;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Parallel;
import org.fidmap.signal.LineClass;
import org.fidmap.signal.Progress;

/**
 * The maps of a result, gathered in one pass over its voxels. It holds some 70 bytes for each line
 * in each voxel, and makes a map's array anew when asked for it.
 */
public final class MapSet {
  private static final VoxelQuantity[] VOXEL_QUANTITIES = VoxelQuantity.values();

  /** Which of a voxel's {@link Derived} values a map shows. */
  public record DerivedName(String quantity, String name) {
    /** Such as {@code NAA/Cr ratio} or {@code pH}. */
    String title() {
      String words = quantity.replaceFirst("_mm(ol_per_kg)?$", "").replace('_', ' ');
      return name.equalsIgnoreCase(words) ? name : name + " " + words;
    }

    String unit() {
      if (quantity.endsWith("_mmol_per_kg")) {
        return "mmol/kg";
      }
      boolean signal = quantity.equals(MainMaps.SUM) || quantity.equals(MainMaps.AMOUNT);
      return quantity.endsWith("_mm") ? "mM" : signal ? LineQuantity.AMPLITUDE.unit() : "";
    }
  }

  private final Acquisition acquisition;
  private final long[] size;
  private final int length;
  private final List<ScanLine> lines;
  private final LineQuantity[] quantities;
  private final SparseMaps ofVoxels;
  private final Map<String, SparseMaps> ofLines = new HashMap<>();
  private final Map<String, Map<String, SparseMaps>> ofDerived = new ConcurrentHashMap<>();

  private MapSet(ScanFit fit, List<ScanLine> lines) {
    this.acquisition = fit.acquisition();
    this.size = new long[] {fit.grid().nx(), fit.grid().ny(), fit.grid().nz(), fit.frames()};
    this.length = fit.voxels().size();
    this.lines = List.copyOf(lines);
    this.quantities = quantitiesOf(fit);
    this.ofVoxels = new SparseMaps(VOXEL_QUANTITIES.length, length);
    for (ScanLine line : lines) {
      ofLines.put(line.name(), new SparseMaps(quantities.length, line.voxels()));
    }
  }

  /** The maps of every line, {@link #byImportance}. */
  public static MapSet of(ScanFit fit) {
    return of(fit, byImportance(fit), true, new Parallel(1, Progress.NONE));
  }

  /** The maps of some lines and of whole voxels, and if asked those of derived values. */
  public static MapSet of(ScanFit fit, List<ScanLine> lines, boolean derived, Parallel parallel) {
    MapSet maps = new MapSet(fit, lines);
    parallel.forEach("Gathering maps", maps.length, i -> maps.add(i, fit.voxels().get(i), derived));
    return maps;
  }

  /**
   * The brain's singlets, other named metabolites, water and lipid, then the rest; in each the most
   * frequent first.
   */
  public static List<ScanLine> byImportance(ScanFit fit) {
    List<ScanLine> lines = new ArrayList<>(fit.lines());
    lines.sort((a, b) -> rank(a) != rank(b) ? rank(a) - rank(b) : b.voxels() - a.voxels());
    return lines;
  }

  /** Whether a name only gives a line's shift, as {@code 2.35ppm} does. */
  public static boolean isUnnamed(String name) {
    int unit = name.indexOf("ppm");
    return unit > 0 && Character.isDigit(name.charAt(unit - 1));
  }

  public List<ScanLine> lines() {
    return lines;
  }

  /** The quantities that lines have maps of: δ only where lines may be cubic. */
  public List<LineQuantity> quantities() {
    return List.of(quantities);
  }

  /** The derived maps by quantity, and within one the fullest first. */
  public List<DerivedName> derived() {
    List<DerivedName> names = new ArrayList<>();
    for (Map.Entry<String, Map<String, SparseMaps>> quantity : ofDerived.entrySet()) {
      for (String name : quantity.getValue().keySet()) {
        names.add(new DerivedName(quantity.getKey(), name));
      }
    }
    if (names.size() > 1) {
      names.sort(
          Comparator.comparing(DerivedName::quantity)
              .thenComparingInt(name -> -voxels(name))
              .thenComparing(DerivedName::name));
    }
    return names;
  }

  /** In how many voxels and frames a derived value is known. */
  public int voxels(DerivedName name) {
    return sparse(name).count();
  }

  /** A map of one of the {@link #lines} and one of the {@link #quantities}. */
  public ParameterMap line(String name, LineQuantity quantity) {
    SparseMaps maps = ofLines.get(name);
    int column = quantities().indexOf(quantity);
    if (maps == null || column < 0) {
      throw new IllegalArgumentException("there is no map of " + quantity.key() + " for " + name);
    }
    ColourScale scale =
        switch (quantity) {
          case PHASE -> ColourScale.CYCLIC;
          case CLASS -> ColourScale.CLASSES;
          default -> ColourScale.SEQUENTIAL;
        };
    return new ParameterMap(
        name + " " + quantity.label(), quantity.unit(), scale, size, maps.dense(column, length));
  }

  public ParameterMap voxel(VoxelQuantity quantity) {
    return new ParameterMap(
        quantity.label(),
        quantity.unit(),
        quantity == VoxelQuantity.STATUS ? ColourScale.STATUSES : ColourScale.SEQUENTIAL,
        size,
        ofVoxels.dense(List.of(VOXEL_QUANTITIES).indexOf(quantity), length));
  }

  public ParameterMap derived(DerivedName name) {
    return derived(name, "", 0);
  }

  public ParameterMap derivedSd(DerivedName name) {
    return derived(name, " CRLB", 1);
  }

  private ParameterMap derived(DerivedName name, String suffix, int column) {
    return new ParameterMap(
        name.title() + suffix,
        name.unit(),
        ColourScale.SEQUENTIAL,
        size,
        sparse(name).dense(column, length));
  }

  private SparseMaps sparse(DerivedName name) {
    return Objects.requireNonNull(
        ofDerived.getOrDefault(name.quantity(), Map.of()).get(name.name()), name.name());
  }

  private void add(int index, VoxelFit voxel, boolean derived) {
    float[] row = new float[Math.max(quantities.length, VOXEL_QUANTITIES.length)];
    for (int i = 0; i < VOXEL_QUANTITIES.length; i++) {
      row[i] = (float) VOXEL_QUANTITIES[i].of(voxel);
    }
    ofVoxels.add(index, row);
    for (NamedLine line : voxel.lines()) {
      SparseMaps maps = ofLines.get(line.name());
      if (maps != null) {
        for (int i = 0; i < quantities.length; i++) {
          row[i] = (float) quantities[i].of(line, acquisition);
        }
        maps.add(index, row);
      }
    }
    for (Derived value : derived ? voxel.derived() : List.<Derived>of()) {
      row[0] = (float) value.value();
      row[1] = (float) value.sd();
      ofDerived
          .computeIfAbsent(value.quantity(), quantity -> new ConcurrentHashMap<>())
          .computeIfAbsent(value.name(), name -> new SparseMaps(2, 1))
          .add(index, row);
    }
  }

  private static LineQuantity[] quantitiesOf(ScanFit fit) {
    boolean cubic = fit.settings().get(FitOptions.CLASSES).contains(LineClass.CUBIC);
    for (ScanLine line : fit.lines()) {
      cubic |= line.share(LineClass.CUBIC) > 0;
    }
    List<LineQuantity> quantities = new ArrayList<>(List.of(LineQuantity.values()));
    if (!cubic) {
      quantities.removeAll(List.of(LineQuantity.DELTA, LineQuantity.DELTA_SD));
    }
    return quantities.toArray(new LineQuantity[0]);
  }

  private static int rank(ScanLine line) {
    if (line.role() == Role.BASELINE || isUnnamed(line.name())) {
      return 2;
    }
    return line.role() == Role.WATER || line.role() == Role.LIPID
        ? 1
        : MainMaps.BRAIN_SINGLETS.contains(line.name()) ? -1 : 0;
  }
}
