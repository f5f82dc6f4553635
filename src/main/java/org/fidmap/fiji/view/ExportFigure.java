package org.fidmap.fiji.view;

import ij.IJ;
import ij.ImagePlus;
import ij.io.OpenDialog;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fidmap.fiji.host.CommandRun;
import org.fidmap.fiji.host.FitLink;
import org.fidmap.fiji.host.MenuBridge;
import org.fidmap.fiji.host.OptionDialog;
import org.fidmap.fiji.host.TextWindows;
import org.fidmap.fiji.view.map.MapView;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.io.result.ResultFolder;
import org.fidmap.mapping.ScanFit;
import org.fidmap.option.FigureOptions;
import org.fidmap.option.HidingOptions;
import org.fidmap.option.Option;
import org.fidmap.option.Settings;
import org.fidmap.run.UserPaths;
import org.fidmap.run.figure.FigureExport;
import org.fidmap.signal.InputException;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/**
 * Writes maps with colour bars, a fit or a grid of spectra as PNG or SVG, or their numbers as CSV.
 */
@Plugin(type = Command.class, label = "Export Figure...", headless = true)
public final class ExportFigure extends HidingInputs {

  private static final Option<String> OUT =
      Option.text(
          "out",
          "File",
          "The file to write: .png, .svg, or .csv for the numbers.",
          Option.Kind.FILE);
  private static final Option<Boolean> OVERWRITE =
      Option.flag("overwrite", "Overwrite", "Replace a file that exists.");

  @Parameter(required = false, persist = false)
  File out;

  @Parameter(required = false, persist = false)
  Boolean overwrite;

  @Parameter(required = false, persist = false)
  String content;

  @Parameter(required = false, persist = false)
  String maps;

  @Parameter(required = false, persist = false)
  String ranges;

  @Parameter(required = false, persist = false)
  String slice;

  @Parameter(required = false, persist = false)
  Integer frame;

  @Parameter(required = false, persist = false)
  File anatomy;

  @Parameter(required = false, persist = false)
  Double opacity;

  @Parameter(required = false, persist = false)
  String voxels;

  @Parameter(required = false, persist = false)
  File region;

  @Parameter(required = false, persist = false)
  String ppm;

  @Parameter(required = false, persist = false)
  Double broadening;

  @Parameter(required = false, persist = false)
  Integer columns;

  @Parameter(required = false, persist = false)
  Double width;

  @Parameter(required = false, persist = false)
  Integer dpi;

  @Parameter(required = false, persist = false)
  Boolean show_doubtful;

  /** The file that was written. */
  @Parameter(type = ItemIO.OUTPUT)
  File figure;

  private String caption = "";

  @Override
  protected List<Option<?>> options() {
    return joined(List.of(OUT, OVERWRITE), joined(FigureOptions.ALL, HidingOptions.ALL));
  }

  /** Opens the dialog for an inspector, with what that shows. It returns at once. */
  static void askFor(ImagePlus image, Settings shown) {
    new Thread(() -> MenuBridge.ask(new ExportFigure(), image, shown), "Export Figure").start();
  }

  @Override
  protected void ask(CommandRun call) {
    ActiveImage active = new ActiveImage(call.image());
    FitLink link = active.result();
    MapCatalogue catalogue = active.catalogue();
    if (call.settings().isDefault(FigureOptions.CONTENT)) {
      call.answer(inView(active));
    }
    call.answer(Settings.DEFAULTS.with(OUT, unusedFile(link.name()).toString()));
    Function<Settings, FigureExport> figures = settings -> figure(active, catalogue, settings);
    call.ask(
        new OptionDialog(call)
            .say(
                "Leave Maps empty for the main ratio with β, γ and class, or write a list such as NAA/Cr,Cho,NAA:fwhm.")
            .add(
                List.of(
                    OUT,
                    OVERWRITE,
                    FigureOptions.CONTENT,
                    FigureOptions.MAPS.offering(offers(active, catalogue))))
            .add(
                List.of(
                    FigureOptions.SLICE,
                    FigureOptions.ANATOMY,
                    HidingOptions.MAX_SD,
                    FigureOptions.DPI))
            .more(
                "Layout",
                List.of(
                    FigureOptions.WIDTH,
                    FigureOptions.COLUMNS,
                    FigureOptions.RANGES,
                    FigureOptions.OPACITY,
                    FigureOptions.FRAME))
            .more("Hiding", HidingOptions.ALL)
            .more("Spectra", options())
            .check(
                settings -> {
                  target(settings);
                  figure(active, catalogue, settings);
                })
            .beside(
                fields ->
                    new FigurePreview(
                        () -> fields.get().with(OUT, "").with(OVERWRITE, ""), figures)));
  }

  @Override
  protected void compute(CommandRun call) {
    ActiveImage active = new ActiveImage(call.image());
    Path file = target(call.settings());
    FigureExport export = figure(active, active.catalogue(), call.settings());
    export.write(file, call.progress());
    figure = file.toFile();
    caption = export.describe();
  }

  @Override
  protected void show(boolean interactive) {
    String words = "Wrote " + figure + ": " + caption;
    TextWindows.write(TextWindows.LOG, () -> IJ.log("FIDMap: " + words));
    IJ.showStatus(words);
    if (interactive) {
      OpenDialog.setDefaultDirectory(figure.getAbsoluteFile().getParent());
    }
  }

  private static FigureExport figure(
      ActiveImage active, MapCatalogue catalogue, Settings settings) {
    BitSet selection = active.selection(catalogue.fit().grid(), false).orElseGet(BitSet::new);
    return new FigureExport(catalogue, active.result().prepared(), settings, selection);
  }

  /** The dialog starts from what is on screen, so that the recorded line says it all. */
  private static Settings inView(ActiveImage active) {
    ScanFit fit = active.result().fit();
    Settings settings =
        active
            .hiding()
            .settings()
            .with(
                OverlaidMap.of(active.image()).map(OverlaidMap::figure).orElse(Settings.DEFAULTS));
    if (MapView.of(active.image()).isPresent()
        && active.image().getNSlices() > 1
        && active.image().getNSlices() == fit.grid().nz()) {
      settings = settings.with(FigureOptions.SLICE, "" + MapView.slice(active.image()));
    }
    return active.entry().isPresent() && fit.frames() > 1
        ? settings.with(FigureOptions.FRAME, "" + active.frame())
        : settings;
  }

  /** The usual maps, the one in front, and the main metabolites side by side. */
  private static List<String> offers(ActiveImage active, MapCatalogue catalogue) {
    return Stream.of(catalogue.headline(), active.entry().stream().toList(), catalogue.mainSizes())
        .filter(maps -> !maps.isEmpty())
        .map(maps -> maps.stream().map(ExportFigure::name).collect(Collectors.joining(",")))
        .distinct()
        .toList();
  }

  /** A map's name in {@link FigureOptions#MAPS}. */
  static String name(MapEntry map) {
    return map.subject().name() + ":" + map.key();
  }

  private static Path unusedFile(String scan) {
    String last = OpenDialog.getDefaultDirectory();
    Path folder = Path.of(last == null ? "" : last).toAbsolutePath();
    folder = Files.isWritable(folder) ? folder : Path.of(System.getProperty("user.home"));
    String stem = scan.replaceAll("[^\\w.-]+", "-") + "-figure";
    Path file = folder.resolve(stem + ".png");
    for (int number = 2; Files.exists(file); number++) {
      file = folder.resolve(stem + "-" + number + ".png");
    }
    return file;
  }

  private static Path target(Settings settings) {
    Path file =
        UserPaths.of(settings, OUT)
            .orElseThrow(
                () -> new InputException("Name the figure's file. In a macro, give out=[path]."))
            .toAbsolutePath()
            .normalize();
    FigureExport.format(file);
    Path folder = file.resolveSibling("");
    if (!Files.isDirectory(folder)) {
      throw new InputException(file + " has no folder to go in; make " + folder + " first.");
    }
    if (ResultFolder.isResult(folder) && ResultFolder.files(folder).contains(file)) {
      throw new InputException(
          file + " is a table of the result and would be lost; choose another name.");
    }
    if (Files.exists(file) && !settings.get(OVERWRITE)) {
      throw new InputException(
          file + " exists; replace it with --overwrite, or choose another name.");
    }
    return file;
  }
}
