package org.fidmap.run.figure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.fidmap.io.figure.SliceView;
import org.fidmap.io.nifti.MaskFile;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.mapping.VoxelQuantity;
import org.fidmap.option.FigureOptions;
import org.fidmap.option.Option;
import org.fidmap.option.Settings;
import org.fidmap.run.UserPaths;
import org.fidmap.scan.Grid;
import org.fidmap.signal.InputException;

/** Reads the options that say which maps, slices, voxels and shifts of a fit are meant. */
record FigureChoice(MapCatalogue catalogue, Settings settings) {
  private static final int MOST_SLICES = 32;

  /** The maps that are named, or else the usual ones. */
  List<MapEntry> maps() {
    List<MapEntry> maps = new ArrayList<>();
    for (String name : settings.text(FigureOptions.MAPS).split("[,;]", -1)) {
      if (!name.isBlank()) {
        maps.add(map(name.strip()));
      }
    }
    return maps.isEmpty() ? catalogue.headline() : maps;
  }

  /** Reads SUBJECT:QUANTITY, of which either may stand alone. */
  private MapEntry map(String name) {
    int colon = name.lastIndexOf(':');
    if (colon >= 0) {
      List<MapEntry> maps = catalogue.entriesOf(name.substring(0, colon).strip());
      String quantity = name.substring(colon + 1).strip();
      List<MapEntry> ofTotal = catalogue.totalOf(name.substring(0, colon).strip());
      return quantity(quantity.equalsIgnoreCase("crlb") ? ofTotal : maps, quantity)
          .orElseThrow(
              () ->
                  new InputException(
                      ("maps: there is no map '" + name + "'; after the colon use crlb, ")
                          + String.join(", ", maps.stream().map(MapEntry::key).toList())));
    }
    if (catalogue.maps().lines().stream().anyMatch(line -> line.name().equals(name))) {
      return catalogue.totalOf(name).get(0);
    }
    return quantity(catalogue.entriesOf(MapCatalogue.WHOLE_VOXEL), name)
        .or(() -> catalogue.mainLine().flatMap(line -> quantity(catalogue.entriesOf(line), name)))
        .orElseGet(() -> catalogue.totalOf(name).get(0));
  }

  /** By its key, which may lack its unit as {@code beta} does, or by its label. */
  private static Optional<MapEntry> quantity(List<MapEntry> maps, String name) {
    String word = name.toLowerCase(Locale.ROOT);
    if (word.equals("crlb") && maps.get(0).subject().sd() != null) {
      return Optional.of(MapCatalogue.crlbPercent(maps.get(0).subject()));
    }
    String key = word.equals("b0") ? VoxelQuantity.FIELD_SHIFT.key() : word;
    return maps.stream()
        .filter(
            map ->
                map.key().equals(key)
                    || map.key().replaceFirst("_(hz|rad|per_s\\d?)(?=_sd$|$)", "").equals(key)
                    || map.quantity().equalsIgnoreCase(name))
        .findFirst();
  }

  /** The colour range that is given for the map at a place in the list. */
  Optional<DisplayRange> range(int place) {
    String[] ranges = settings.text(FigureOptions.RANGES).split(",", -1);
    if (ranges.length > maps().size()) {
      throw new InputException(
          "ranges: there are more ranges than maps; give one for each map, with a decimal point");
    }
    return place < ranges.length ? range(FigureOptions.RANGES, ranges[place]) : Optional.empty();
  }

  Optional<DisplayRange> shifts() {
    return range(FigureOptions.PPM, settings.text(FigureOptions.PPM));
  }

  private static Optional<DisplayRange> range(Option<?> option, String text) {
    if (text.isBlank()) {
      return Optional.empty();
    }
    Option<Double> number = Option.number(option.key(), "", "", "", -1e30, 1e30);
    String[] ends = text.split(":", -1);
    double one = number.parse(ends[0].strip()).orElse(Double.NaN);
    double other = ends.length == 2 ? number.parse(ends[1].strip()).orElse(Double.NaN) : Double.NaN;
    if (!(Math.abs(one - other) > 0)) {
      throw new InputException(
          option.key() + ": '" + text + "' is no range; write two numbers as LOW:HIGH");
    }
    return Optional.of(new DisplayRange(Math.min(one, other), Math.max(one, other)));
  }

  Optional<Integer> frame() {
    return settings
        .find(FigureOptions.FRAME)
        .map(frame -> index(FigureOptions.FRAME, frame.toString(), catalogue.fit().frames()));
  }

  Optional<List<Integer>> slices() {
    Grid grid = catalogue.fit().grid();
    return settings
        .find(FigureOptions.SLICE)
        .map(
            text ->
                text.strip().equalsIgnoreCase("all")
                    ? SliceView.spread(grid, MOST_SLICES)
                    : List.of(index(FigureOptions.SLICE, text, grid.nz())));
  }

  /** The voxels that a box or a mask names; none if neither is given. */
  BitSet voxels() {
    Grid grid = catalogue.fit().grid();
    Optional<Path> mask = UserPaths.of(settings, FigureOptions.REGION);
    String box = settings.text(FigureOptions.VOXELS);
    if (mask.isPresent() && !box.isEmpty()) {
      throw new InputException("both --voxels and --region are given; leave out one of them");
    }
    if (box.isEmpty()) {
      return mask.map(file -> MaskFile.read(file, grid)).orElseGet(BitSet::new);
    }
    String[] parts = box.split(",", -1);
    if (parts.length != 3 && !(parts.length == 2 && grid.nz() == 1)) {
      throw new InputException(
          "voxels: '" + box + "' is no voxel; write X,Y,Z, or a box such as 3:8,4:8,0");
    }
    int[] x = span(parts[0], grid.nx());
    int[] y = span(parts[1], grid.ny());
    int[] z = span(parts.length == 3 ? parts[2] : "0", grid.nz());
    BitSet voxels = new BitSet();
    for (int slice = z[0]; slice <= z[1]; slice++) {
      for (int row = y[0]; row <= y[1]; row++) {
        voxels.set(grid.index(x[0], row, slice), grid.index(x[1], row, slice) + 1);
      }
    }
    return voxels;
  }

  private static int[] span(String text, int size) {
    String[] ends = text.split(":", 2);
    int one = index(FigureOptions.VOXELS, ends[0], size);
    int other = index(FigureOptions.VOXELS, ends[ends.length - 1], size);
    return new int[] {Math.min(one, other), Math.max(one, other)};
  }

  private static int index(Option<?> option, String text, int size) {
    return Option.integer(option.key(), "", "", "", 0, size - 1)
        .parse(text.strip())
        .orElseThrow(() -> new InputException(option.key() + ": a number is missing"));
  }
}
