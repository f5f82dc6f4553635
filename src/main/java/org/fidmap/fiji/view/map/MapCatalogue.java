package org.fidmap.fiji.view.map;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fidmap.fiji.view.map.MapEntry.Subject;
import org.fidmap.io.render.MapSet;
import org.fidmap.io.render.MapSet.DerivedName;
import org.fidmap.io.render.ParameterMap;
import org.fidmap.mapping.result.LineQuantity;
import org.fidmap.mapping.result.Role;
import org.fidmap.mapping.result.ScanFit;
import org.fidmap.mapping.result.ScanLine;
import org.fidmap.mapping.result.VoxelQuantity;
import org.fidmap.signal.InputException;
import org.fidmap.signal.LineClass;

/** Every map of a result in one list: those of lines, then derived ones, then those of voxels. */
public final class MapCatalogue {
  /** The subject of maps such as SNR and field shift. */
  public static final String WHOLE_VOXEL = "Whole voxel";

  /** The key of a derived map. */
  static final String DERIVED_VALUE = "value";

  private final ScanFit fit;
  private final MapSet maps;
  private final List<MapEntry> entries = new ArrayList<>();

  /** Reads every voxel of the result, so keep it off the event thread. */
  public MapCatalogue(ScanFit fit) {
    this.fit = fit;
    this.maps = MapSet.of(fit);
    for (ScanLine line : clearestFirst(maps)) {
      addLine(line.name());
    }
    for (DerivedName name : maps.derived()) {
      Subject subject =
          new Subject(
              maps.derived(name).title(),
              false,
              () -> maps.derived(name),
              () -> maps.derivedSd(name));
      entries.add(new MapEntry(subject, DERIVED_VALUE, "Value", () -> maps.derived(name)));
      entries.add(new MapEntry(subject, "value_sd", "SD", () -> maps.derivedSd(name)));
    }
    Subject voxel = new Subject(WHOLE_VOXEL, false, null, null);
    for (VoxelQuantity quantity : VoxelQuantity.values()) {
      entries.add(
          new MapEntry(voxel, quantity.key(), quantity.label(), () -> maps.voxel(quantity)));
    }
  }

  public ScanFit fit() {
    return fit;
  }

  public List<MapEntry> entries() {
    return List.copyOf(entries);
  }

  /**
   * The map that a macro names. An empty line or quantity is that of the usual map where there is
   * such a map, and else the first that fits.
   *
   * @throws InputException that lists what there is
   */
  public MapEntry find(String line, String quantity, MapEntry usual) {
    List<MapEntry> ofLine = matching(entries, "line", line, entry -> entry.subject().name());
    List<MapEntry> found = matching(ofLine, "quantity", quantity, MapEntry::key);
    return Collections.min(
        found,
        Comparator.comparing((MapEntry entry) -> !entry.subject().equals(usual.subject()))
            .thenComparing(entry -> !entry.key().equals(usual.key())));
  }

  /** A map as it is drawn, with a range that suits the voxels which are left. */
  public MapLayer layer(MapEntry entry, Hiding hiding) {
    ParameterMap map = entry.map().get();
    BitSet hidden = hidden(entry, hiding);
    return new MapLayer(map.values(), hidden, palette(map.without(hidden)));
  }

  /** The voxels that a map does not show, numbered like its values. */
  public BitSet hidden(MapEntry entry, Hiding hiding) {
    BitSet hidden = new BitSet();
    Subject subject = entry.subject();
    if (subject.size() != null && subject.sd() != null && hiding.judgesUncertainty()) {
      float[] size = subject.size().get().values();
      float[] sd = subject.sd().get().values();
      for (int i = 0; i < size.length; i++) {
        // An uncertainty that is not known is not small.
        hidden.set(i, !(100 * sd[i] <= hiding.maxSdPercent() * Math.abs(size[i])));
      }
    }
    if (hiding.judgesFit()) {
      float[] residual = maps.voxel(VoxelQuantity.FIT_QUALITY).values();
      float[] status = maps.voxel(VoxelQuantity.STATUS).values();
      for (int i = 0; i < status.length; i++) {
        if (hiding.hidesFit(status[i], residual[i])) {
          hidden.set(i);
        }
      }
    }
    return hidden;
  }

  /** A map's colours. The legend leaves out the cubic class where no line can have it. */
  Palette palette(ParameterMap map) {
    List<String> categories = new ArrayList<>(map.scale().categories());
    if (!maps.quantities().contains(LineQuantity.DELTA)) {
      categories.remove(LineClass.CUBIC.label());
    }
    return new Palette(map.label(), Palette.lut(map.scale(), map.range()), categories);
  }

  /** The named metabolites by their amplitudes over their SDs, then the rest as they come. */
  private static List<ScanLine> clearestFirst(MapSet maps) {
    Map<ScanLine, Double> clarity = new HashMap<>();
    for (ScanLine line : maps.lines()) {
      double sum = 0;
      if (line.role() == Role.METABOLITE && !MapSet.isUnnamed(line.name())) {
        float[] size = maps.line(line.name(), LineQuantity.AMPLITUDE).values();
        float[] sd = maps.line(line.name(), LineQuantity.AMPLITUDE_SD).values();
        for (int i = 0; i < size.length; i++) {
          sum += sd[i] > 0 ? Math.abs(size[i]) / sd[i] : 0;
        }
      }
      clarity.put(line, -sum);
    }
    return maps.lines().stream().sorted(Comparator.comparing(clarity::get)).toList();
  }

  private void addLine(String name) {
    Subject subject =
        new Subject(
            name,
            true,
            () -> maps.line(name, LineQuantity.AMPLITUDE),
            () -> maps.line(name, LineQuantity.AMPLITUDE_SD));
    for (LineQuantity quantity : maps.quantities()) {
      entries.add(
          new MapEntry(subject, quantity.key(), quantity.label(), () -> maps.line(name, quantity)));
    }
  }

  private static List<MapEntry> matching(
      List<MapEntry> among, String what, String wanted, Function<MapEntry, String> name) {
    List<MapEntry> found =
        among.stream()
            .filter(entry -> wanted.isEmpty() || name.apply(entry).equals(wanted))
            .toList();
    if (found.isEmpty()) {
      List<String> known = among.stream().map(name).distinct().toList();
      throw new InputException(
          what + ": there is no map of '" + wanted + "'; use one of " + String.join(", ", known));
    }
    return found;
  }
}
