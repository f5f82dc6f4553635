package org.fidmap.run.figure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.fidmap.io.anatomy.Anatomy;
import org.fidmap.io.chart.Chart;
import org.fidmap.io.chart.Drawing;
import org.fidmap.io.chart.Pixels;
import org.fidmap.io.chart.Sheet;
import org.fidmap.io.figure.MapPanel;
import org.fidmap.io.figure.SliceView;
import org.fidmap.io.figure.SpectrumGrid;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.io.render.Domain;
import org.fidmap.io.render.FitChart;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.Layer;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.io.render.ParameterMap;
import org.fidmap.io.render.Traces;
import org.fidmap.io.render.VoxelData;
import org.fidmap.io.render.VoxelRanking;
import org.fidmap.mapping.ScanFit;
import org.fidmap.option.FigureOptions;
import org.fidmap.option.HidingOptions;
import org.fidmap.option.Settings;
import org.fidmap.run.FitRun;
import org.fidmap.run.RegionMean;
import org.fidmap.run.UserPaths;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Progress;
import org.fidmap.text.FileFaults;
import org.fidmap.text.NumberText;
import org.jspecify.annotations.Nullable;

/** The figure that {@link FigureOptions} and {@link HidingOptions} ask of a fit. */
public final class FigureExport {
  private static final double MM_AN_INCH = 25.4;

  /** In drawing units: the least width of a map that its title fits, and a fit's best height. */
  private static final double LEAST_MAP_WIDTH = 155;

  private static final double FIT_HEIGHT = 300;

  /** More spectra than this are specks on a page. */
  private static final int MOST_SPECTRA = 64 * 64;

  private final MapCatalogue catalogue;
  private final @Nullable Scan prepared;
  private final Settings settings;
  private final FigureChoice choice;
  private final Hiding hiding;
  private final VoxelRanking ranking;
  private final BitSet voxels;
  private final int frame;
  private final List<Integer> slices;

  /**
   * Reads the options.
   *
   * @param prepared the scan as it was fitted; without it spectra show the fit alone
   * @param selection voxels that count where the options name none; may be empty
   * @throws InputException if they name what the fit lacks
   */
  public FigureExport(
      MapCatalogue catalogue, @Nullable Scan prepared, Settings settings, BitSet selection) {
    this.catalogue = catalogue;
    this.prepared = prepared;
    this.settings = settings;
    this.choice = new FigureChoice(catalogue, settings);
    this.hiding = Hiding.of(settings);
    this.ranking = new VoxelRanking(catalogue, hiding);
    BitSet named = choice.voxels();
    this.voxels = named.isEmpty() ? (BitSet) selection.clone() : named;
    this.frame = choice.frame().orElseGet(ranking::bestFrame);
    int[] members = voxels.stream().toArray();
    int slice =
        members.length == 0 ? ranking.bestSlice(frame) : grid().z(members[members.length / 2]);
    this.slices = choice.slices().orElse(List.of(slice));
  }

  /** Whether these options draw spectra, for which the scan is needed. */
  public static boolean needsScan(ScanFit fit, Settings settings) {
    return !content(fit, settings).equals("maps");
  }

  /** A single voxel has no maps to speak of, so its usual figure is its fit. */
  private static String content(ScanFit fit, Settings settings) {
    boolean usual =
        settings.isDefault(FigureOptions.CONTENT) && settings.isDefault(FigureOptions.MAPS);
    return usual && fit.grid().voxels() == 1 ? "fit" : settings.get(FigureOptions.CONTENT);
  }

  /**
   * The kind of file that a name asks for.
   *
   * @throws InputException unless that is png, svg or csv
   */
  public static String format(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    String format = name.substring(name.lastIndexOf('.') + 1);
    if (!List.of("png", "svg", "csv").contains(format)) {
      throw new InputException(file + " names no kind of figure; end it with .png, .svg or .csv");
    }
    return format;
  }

  /** Writes PNG, SVG or CSV by the file's name. An earlier file is replaced only by a whole one. */
  public void write(Path file, Progress progress) {
    byte[] bytes =
        switch (format(file)) {
          case "png" -> sheet(progress).png(settings.get(FigureOptions.DPI));
          case "svg" -> sheet(progress).svg();
          default -> table(progress);
        };
    Path part = file.resolveSibling("." + file.getFileName() + "." + System.nanoTime() + ".part");
    try {
      Files.write(part, bytes, StandardOpenOption.CREATE_NEW);
      Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      String left = part.toFile().delete() || !Files.exists(part) ? "" : ", and delete " + part;
      throw new InputException(
          (file + " could not be written: " + FileFaults.describe(e))
              + ("; choose another name or folder" + left),
          e);
    }
  }

  /** The figure, to draw on any surface. */
  public Sheet sheet(Progress progress) {
    double width = settings.get(FigureOptions.WIDTH) / MM_AN_INCH * Sheet.UNITS_AN_INCH;
    double fitHeight = Math.min(0.7 * width, Math.max(FIT_HEIGHT, 0.33 * width));
    return switch (content(catalogue.fit(), settings)) {
      case "maps" -> maps(width, new BitSet());
      case "fit" -> new Sheet(fit(progress), width, fitHeight);
      case "overview" -> maps(width, fitted()).above(new Sheet(fit(progress), width, fitHeight));
      default -> {
        Map<Integer, Traces> spectra = spectra(EnumSet.of(Layer.DATA, Layer.FIT), progress);
        BitSet drawn = new BitSet();
        spectra.keySet().forEach(drawn::set);
        SliceView view = SliceView.around(grid(), slices, drawn);
        SpectrumGrid cells =
            new SpectrumGrid(view, spectra, shifts(spectra.values().iterator().next()));
        yield new Sheet(cells, width, cells.height(width));
      }
    };
  }

  /** What is shown and what is hidden, for a caption. */
  public String describe() {
    if (content(catalogue.fit(), settings).equals("fit")) {
      return title(fitted()).toLowerCase(Locale.ROOT);
    }
    BitSet hidden = new BitSet();
    for (MapEntry map : choice.maps()) {
      float[] values = map.map().get().values();
      catalogue.hidden(map, hiding).stream()
          .filter(cell -> cell / grid().voxels() == frame && !Float.isNaN(values[cell]))
          .filter(cell -> slices.contains(grid().z(cell % grid().voxels())))
          .forEach(hidden::set);
    }
    return (slices.size() == 1 ? "slice z = " + slices.get(0) : slices.size() + " slices")
        + (catalogue.fit().frames() > 1 ? ", frame " + frame : "")
        + (hidden.isEmpty()
            ? ""
            : ", " + NumberText.count(hidden.cardinality(), "voxel") + " hidden");
  }

  private Sheet maps(double width, BitSet marked) {
    Optional<Anatomy> anatomy = UserPaths.of(settings, FigureOptions.ANATOMY).map(Anatomy::read);
    anatomy.ifPresent(any -> Anatomy.requireLocated("of this result", grid()));
    BitSet framed = ranking.shown(slices, frame);
    framed.or(marked);
    SliceView view =
        anatomy.isPresent()
            ? SliceView.over(anatomy.get(), grid(), slices)
            : SliceView.around(grid(), slices, framed);
    List<Pixels> backdrops = anatomy.map(view::backdrops).orElse(List.of());
    double opacity = settings.get(FigureOptions.OPACITY) / 100;
    List<MapPanel> panels = new ArrayList<>();
    for (MapEntry entry : choice.maps()) {
      ParameterMap map = catalogue.shown(entry, hiding);
      DisplayRange range = choice.range(panels.size()).orElseGet(() -> map.range(slices, frame));
      panels.add(
          new MapPanel(
              map,
              range,
              frame,
              new MapPanel.Setting(view, backdrops, opacity, marked, panels.isEmpty())));
    }
    int room = (int) Math.max(1, width / LEAST_MAP_WIDTH / Math.min(4, slices.size()));
    int fewestRows = (panels.size() + room - 1) / room;
    int columns =
        settings.find(FigureOptions.COLUMNS).orElse((panels.size() + fewestRows - 1) / fewestRows);
    int rows = (panels.size() + columns - 1) / columns;
    return new Sheet(
        Drawing.grid(panels, columns), width, rows * MapPanel.height(view, width / columns));
  }

  /** The voxels whose fit is drawn. Of a region, those that are hidden are left out. */
  private BitSet fitted() {
    BitSet fitted = (BitSet) voxels.clone();
    if (voxels.isEmpty()) {
      fitted.set(ranking.typical(slices, frame));
    } else if (voxels.cardinality() > 1) {
      voxels.stream()
          .filter(voxel -> !ranking.shows(voxel + frame * grid().voxels()))
          .forEach(fitted::clear);
    }
    if (fitted.isEmpty()) {
      throw new InputException(
          "no voxel of the region has lines and is shown; choose others, or add --show-doubtful");
    }
    return fitted;
  }

  private Chart fit(Progress progress) {
    BitSet fitted = fitted();
    Traces traces = traces(fitted, progress);
    return FitChart.titled(title(fitted), traces, shifts(traces));
  }

  private String title(BitSet fitted) {
    return fitted.cardinality() > 1
        ? "Mean of " + fitted.cardinality() + " voxels"
        : voxel(fitted.nextSetBit(0)).title();
  }

  private Traces traces(BitSet fitted, Progress progress) {
    VoxelData data = voxel(fitted.nextSetBit(0));
    if (fitted.cardinality() > 1) {
      if (prepared == null) {
        throw new InputException("the mean of a region needs the scan, which is not at hand");
      }
      BitSet otherFrames = new BitSet();
      otherFrames.set(0, catalogue.fit().voxels().size());
      otherFrames.clear(frame * grid().voxels(), (frame + 1) * grid().voxels());
      FitRun.Outcome mean =
          RegionMean.fit(catalogue.fit(), prepared, fitted, otherFrames, progress).outcome();
      data = VoxelData.of(mean.fit(), mean.prepared(), 0, frame);
    }
    return new Traces(data, Domain.REAL, settings.get(FigureOptions.BROADENING));
  }

  private Map<Integer, Traces> spectra(Set<Layer> layers, Progress progress) {
    BitSet drawn = ranking.shown(slices, frame);
    if (!voxels.isEmpty()) {
      drawn.and(voxels);
    }
    int count = drawn.cardinality();
    if (count == 0 || count > MOST_SPECTRA) {
      throw new InputException(
          ("there are " + count + " spectra to show, and a figure takes 1 to " + MOST_SPECTRA)
              + "; choose others with --slice or --voxels");
    }
    Map<Integer, Traces> spectra = new TreeMap<>();
    double broadening = settings.get(FigureOptions.BROADENING);
    for (int voxel : drawn.stream().toArray()) {
      progress.report("Drawing spectra", spectra.size(), count);
      spectra.put(voxel, new Traces(voxel(voxel), Domain.REAL, broadening, layers));
    }
    return spectra;
  }

  private byte[] table(Progress progress) {
    return switch (content(catalogue.fit(), settings)) {
      case "maps" -> {
        List<ParameterMap> maps =
            choice.maps().stream().map(map -> catalogue.shown(map, hiding)).toList();
        yield FigureTables.maps(grid(), maps, slices, frame);
      }
      case "spectra" -> {
        Map<Integer, Traces> spectra =
            spectra(EnumSet.complementOf(EnumSet.of(Layer.LINES)), progress);
        yield FigureTables.spectra(
            grid(), frame, spectra, shifts(spectra.values().iterator().next()));
      }
      default -> {
        Traces traces = traces(fitted(), progress);
        yield FigureTables.fit(traces, shifts(traces));
      }
    };
  }

  private DisplayRange shifts(Traces traces) {
    DisplayRange band = traces.whole();
    DisplayRange shifts =
        choice.shifts().or(() -> FitChart.usualShifts(catalogue.fit())).orElse(traces.ofInterest());
    if (shifts.low() >= band.high() || shifts.high() <= band.low()) {
      throw new InputException(
          ("ppm: the spectra reach from " + NumberText.brief(band.low()))
              + (" to " + NumberText.brief(band.high()) + " ppm; choose a range within that"));
    }
    return shifts;
  }

  private VoxelData voxel(int voxel) {
    return VoxelData.of(catalogue.fit(), prepared, voxel, frame);
  }

  private Grid grid() {
    return catalogue.fit().grid();
  }
}
