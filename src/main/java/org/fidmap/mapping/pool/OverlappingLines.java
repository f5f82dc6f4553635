package org.fidmap.mapping.pool;

import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.naming.LineTemplate;
import org.fidmap.mapping.naming.PeakAssignment;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.Neighbourhood;
import org.fidmap.signal.Progress;

/**
 * Where a minor line that overlaps a main one must be fitted. A test in each cell would let it come
 * and go with the noise, and the main line's amplitude would jump with it. So it is fitted in every
 * cell that has the main line, wherever some of the nearby cells show it, or any frame of the same
 * voxel.
 */
public final class OverlappingLines {
  public static final OverlappingLines NONE = new OverlappingLines(Map.of(), new BitSet());

  /** The share of the nearby cells that must show the line, and the fewest that are no accident. */
  private static final double LEAST_SHARE = 0.15;

  private static final int FEWEST = 2;

  private final Map<Integer, BitSet> required;
  private final BitSet lacking;

  private OverlappingLines(Map<Integer, BitSet> required, BitSet lacking) {
    this.required = required;
    this.lacking = lacking;
  }

  /** Compares the fits of a scan whose components are the template's lines. */
  public static OverlappingLines of(
      FitSetup setup, LineTemplate template, List<VoxelFit> fits, Progress progress) {
    Map<Integer, Integer> mainOf = template.overlaps(new PeakAssignment(setup));
    if (mainOf.isEmpty()) {
      return NONE;
    }
    List<BitSet> seen = presence(template, fits, progress);
    Map<Integer, BitSet> required = new TreeMap<>();
    BitSet lacking = new BitSet();
    mainOf.forEach(
        (minor, main) -> {
          BitSet cells = wanted(seen.get(minor), seen.get(main), setup);
          required.put(minor, cells);
          cells.stream().filter(cell -> !seen.get(minor).get(cell)).forEach(lacking::set);
        });
    return new OverlappingLines(required, lacking);
  }

  /** The components that a cell must be fitted with. */
  public Set<Integer> required(int cell) {
    Set<Integer> components = new HashSet<>();
    required.forEach(
        (component, cells) -> {
          if (cells.get(cell)) {
            components.add(component);
          }
        });
    return components;
  }

  /** Whether a cell's fit lacked one of them. */
  public boolean isLacking(int cell) {
    return lacking.get(cell);
  }

  /** Whether any cell must be fitted with one. */
  public boolean areRequired() {
    return required.values().stream().anyMatch(cells -> !cells.isEmpty());
  }

  private static List<BitSet> presence(
      LineTemplate template, List<VoxelFit> fits, Progress progress) {
    Map<String, BitSet> byName = new LinkedHashMap<>();
    template.components().forEach(line -> byName.put(line.label().name(), new BitSet()));
    for (int cell = 0; cell < fits.size(); cell++) {
      progress.report("Comparing lines", cell + 1, fits.size());
      for (NamedLine line : fits.get(cell).lines()) {
        BitSet cells = byName.get(line.name());
        if (cells != null) {
          cells.set(cell);
        }
      }
    }
    return List.copyOf(byName.values());
  }

  private static BitSet wanted(BitSet minor, BitSet main, FitSetup setup) {
    Neighbourhood neighbourhood = setup.neighbourhood();
    int voxels = setup.scan().grid().voxels();
    BitSet inAnyFrame = new BitSet();
    minor.stream()
        .filter(cell -> setup.scan().frames() > 1)
        .forEach(cell -> inAnyFrame.set(cell % voxels));
    double[] both = neighbourhood.wideSums(cell -> minor.get(cell) && main.get(cell) ? 1 : 0);
    double[] all = neighbourhood.wideSums(cell -> main.get(cell) ? 1 : 0);
    BitSet wanted = new BitSet();
    main.stream()
        .filter(
            cell ->
                inAnyFrame.get(cell % voxels)
                    || both[cell] >= Math.max(FEWEST, LEAST_SHARE * all[cell]))
        .forEach(wanted::set);
    return wanted;
  }
}
