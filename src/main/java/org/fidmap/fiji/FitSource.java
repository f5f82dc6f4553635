package org.fidmap.fiji;

import ij.ImagePlus;
import java.awt.Rectangle;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Supplier;
import org.fidmap.fiji.host.FitLink;
import org.fidmap.fiji.host.ScanImages;
import org.fidmap.fiji.host.ScanLink;
import org.fidmap.io.format.ScanFiles;
import org.fidmap.io.result.Origin;
import org.fidmap.option.RunOptions;
import org.fidmap.option.ScanOptions;
import org.fidmap.option.Settings;
import org.fidmap.run.FitRun;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;

/**
 * What a fit in ImageJ starts from.
 *
 * @param image holds the FIDs
 * @param active holds the selection: the same image, or a map of its earlier fit
 */
record FitSource(ImagePlus image, ImagePlus active) {

  private static final String LAST_SETTINGS = "fidmap.last-settings";

  /** A fit leaves its maps in front, so fitting one of them again means its scan. */
  static FitSource behind(ImagePlus active) {
    Optional<ImagePlus> scan = FitLink.scanOf(active);
    if (scan.isPresent()) {
      return new FitSource(scan.get(), active);
    }
    if (FitLink.of(active).isPresent() && active.getProperty(LAST_SETTINGS) == null) {
      throw new InputException(
          active.getTitle()
              + " is a map. Open its scan with Plugins > FIDMap > Open Spectroscopy...");
    }
    return new FitSource(active, active);
  }

  /** The next dialog on this image starts from these. Another scan must not inherit them. */
  void remember(Settings settings) {
    image.setProperty(LAST_SETTINGS, settings.with(RunOptions.OVERWRITE, ""));
  }

  Settings lastSettings() {
    return image.getProperty(LAST_SETTINGS) instanceof Settings last ? last : Settings.DEFAULTS;
  }

  String name() {
    return withoutExtension(image.getTitle());
  }

  static String withoutExtension(String file) {
    return file.replaceFirst("(?i)(?<=.)(\\.[a-z]{3,4})?(\\.gz)?$", "");
  }

  String describe() {
    String where =
        active.getRoi() == null ? "Fits the whole scan." : "Fits the selection, in every slice.";
    return image.getTitle()
        + ScanImages.facts(image).map(facts -> ": " + facts).orElse("")
        + "\n"
        + where
        + " Name a result folder, or use Save Results... afterwards.";
  }

  /** The pixels that the fit will cover, roughly. */
  Rectangle bounds() {
    Rectangle whole = new Rectangle(image.getWidth(), image.getHeight());
    return active.getRoi() == null ? whole : active.getRoi().getBounds();
  }

  /** A fit that is ready to run, and the scan that it starts from. */
  record Fitting(FitRun run, Scan scan) {
    Grid grid() {
      return scan.grid();
    }
  }

  /** A fit of the whole image, with the outcome that its file has on the command line. */
  Fitting fitting(Settings given) {
    Settings opened = ScanImages.openedWith(image);
    Settings settings = opened.with(FitRun.resolve(given));
    if (opened.get(ScanOptions.CONJUGATE)) {
      settings = settings.with(ScanOptions.CONJUGATE, "true");
    }
    Optional<ScanLink> link = ScanLink.of(image);
    Path file = link.flatMap(ScanLink::unchangedFile).orElse(null);
    if (file == null) {
      Scan scan = ScanImages.toScan(image, settings);
      return new Fitting(FitRun.ofScan(scan, image.getTitle(), settings), scan);
    }
    Settings asked = settings;
    boolean sameFacts =
        ScanOptions.ALL.stream().allMatch(o -> asked.find(o).equals(opened.find(o)));
    Scan scan = sameFacts ? link.get().scan() : Inputs.open(file, settings);
    Supplier<Origin> origin = () -> Origin.ofFiles(file, ScanFiles.members(file));
    return new Fitting(FitRun.ofScan(scan, origin, settings), scan);
  }

  /** The fit, inside the selection if there is one. */
  FitRun confined(Fitting fitting) {
    Optional<BitSet> selection = ScanImages.selection(active, fitting.grid());
    if (selection.isPresent() && selection.get().isEmpty()) {
      throw new InputException(
          "The selection holds no voxel. Move it, or use Edit > Selection > Select None.");
    }
    return selection.map(fitting.run()::withRegion).orElse(fitting.run());
  }
}
