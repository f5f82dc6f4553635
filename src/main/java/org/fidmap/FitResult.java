package org.fidmap;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.io.render.MapSet;
import org.fidmap.io.render.ParameterMap;
import org.fidmap.io.render.VoxelData;
import org.fidmap.io.result.Origin;
import org.fidmap.io.result.ResultFolder;
import org.fidmap.io.result.StoredResult;
import org.fidmap.mapping.LineQuantity;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.ScanLine;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.VoxelQuantity;
import org.fidmap.run.FitRun;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Progress;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a fitted scan. Each map is a new image with the axes x, y, z and frame, and is NaN
 * where it has no value. Any thread may use a result.
 */
public final class FitResult {
  private final ScanFit fit;
  private final Origin origin;
  private final Supplier<Scan> prepared;
  private @Nullable Scan opened;
  private @Nullable MapCatalogue catalogue;

  FitResult(ScanFit fit, Origin origin, Supplier<Scan> prepared) {
    this.fit = fit;
    this.origin = origin;
    this.prepared = prepared;
  }

  /** Reads a result folder, without fitting anything. */
  public static FitResult open(Path folder) {
    StoredResult stored = ResultFolder.read(folder);
    return new FitResult(stored.fit(), stored.origin(), () -> FitRun.reopen(stored, Progress.NONE));
  }

  /** The size of every map: the voxels along x, y and z, and the frames. */
  public long[] dimensions() {
    return new long[] {fit.grid().nx(), fit.grid().ny(), fit.grid().nz(), fit.frames()};
  }

  /** The names of the scan's lines, from low to high ppm. */
  public List<String> lineNames() {
    return fit.lines().stream().map(ScanLine::name).toList();
  }

  /**
   * A map of one line.
   *
   * @param quantity a column of components.csv, such as {@code amplitude}. The map of {@code class}
   *     holds the number of decay terms.
   */
  public RandomAccessibleInterval<FloatType> map(String line, String quantity) {
    return image(
        maps()
            .line(
                Keys.find("line", line, fit.lines(), ScanLine::name).name(),
                Keys.find("quantity", quantity, maps().quantities(), LineQuantity::key)));
  }

  /** A map of whole voxels, by its column in voxels.csv, such as {@code snr}. */
  public RandomAccessibleInterval<FloatType> voxelMap(String quantity) {
    List<VoxelQuantity> all = List.of(VoxelQuantity.values());
    return image(maps().voxel(Keys.find("quantity", quantity, all, VoxelQuantity::key)));
  }

  /**
   * A sum, an amount, a ratio or another derived map. Any ratio may be named, such as {@code
   * Cho+Cr/NAA}, whether or not the fit was asked for it.
   *
   * @param quantity such as {@code ratio}, or {@code ratio_sd} for its uncertainty
   */
  public RandomAccessibleInterval<FloatType> derivedMap(String name, String quantity) {
    boolean sd = quantity.endsWith("_sd");
    String kind = sd ? quantity.substring(0, quantity.length() - 3) : quantity;
    boolean ratio = kind.equals("ratio") || kind.equals("molar_ratio");
    if (ratio
        && name.contains("/")
        && !maps().derived().contains(new MapSet.DerivedName(kind, name))) {
      String title = name + " " + kind.replace('_', ' ');
      MapEntry made = catalogue().ratio(title).get(sd ? 1 : 0);
      if (!made.subject().name().endsWith(" molar ratio") || kind.equals("molar_ratio")) {
        return made.map().get().image();
      }
      throw new InputException(name + " is a ratio of amounts here; ask for its molar_ratio");
    }
    String key = kind + " " + name;
    MapSet.DerivedName found =
        Keys.find("derived map", key, maps().derived(), map -> map.quantity() + " " + map.name());
    return image(sd ? maps().derivedSd(found) : maps().derived(found));
  }

  /** A voxel's lines, from low to high ppm. Indices count from 0. */
  public List<VoxelLine> lines(int x, int y, int z, int frame) {
    return voxel(x, y, z, frame).lines().stream()
        .map(line -> new VoxelLine(line, fit.acquisition()))
        .toList();
  }

  /**
   * The covariance of the amplitudes of a voxel's {@link #lines}, in their order. A result folder
   * of format 1 has only the diagonal, and gives NaN for the rest.
   */
  public double[][] amplitudeCovariance(int x, int y, int z, int frame) {
    List<NamedLine> lines = voxel(x, y, z, frame).lines();
    return lines.stream()
        .map(line -> lines.stream().mapToDouble(line::amplitudeCovariance).toArray())
        .toArray(double[][]::new);
  }

  /**
   * A voxel's data and fitted curves. The folder of a large result does not hold its scan, which
   * must then still be where it was fitted.
   */
  public VoxelCurves curves(int x, int y, int z, int frame) {
    return new VoxelCurves(VoxelData.of(fit, scan(), index(x, y, z, frame), frame));
  }

  /** A voxel's status as voxels.csv has it, such as {@code ok} or {@code poor_fit}. */
  public String status(int x, int y, int z, int frame) {
    return voxel(x, y, z, frame).status().label();
  }

  /** What was done to the scan, in order. */
  public List<String> steps() {
    return fit.notes().steps();
  }

  /** What may be wrong. */
  public List<String> warnings() {
    return fit.notes().warnings();
  }

  /**
   * Writes a result folder, whole or not at all.
   *
   * @param overwrite whether to replace an earlier result; other files always stay
   * @throws java.io.UncheckedIOException if the disk fails or is full
   */
  public void save(Path folder, boolean overwrite) {
    FitRun.write(new FitRun.Outcome(fit, scan(), origin), folder, overwrite, Progress.NONE);
  }

  private synchronized Scan scan() {
    if (opened == null) {
      opened = prepared.get();
    }
    return opened;
  }

  private synchronized MapCatalogue catalogue() {
    if (catalogue == null) {
      catalogue = new MapCatalogue(fit);
    }
    return catalogue;
  }

  private MapSet maps() {
    return catalogue().maps();
  }

  private static RandomAccessibleInterval<FloatType> image(ParameterMap map) {
    return map.image();
  }

  private VoxelFit voxel(int x, int y, int z, int frame) {
    return fit.voxel(index(x, y, z, frame), frame);
  }

  private int index(int x, int y, int z, int frame) {
    Grid grid = fit.grid();
    List<Integer> index = List.of(x, y, z, frame);
    List<Integer> size = List.of(grid.nx(), grid.ny(), grid.nz(), fit.frames());
    for (int axis = 0; axis < size.size(); axis++) {
      if (index.get(axis) < 0 || index.get(axis) >= size.get(axis)) {
        throw new InputException(index + " is outside a result of size " + size + "; count from 0");
      }
    }
    return grid.index(x, y, z);
  }
}
