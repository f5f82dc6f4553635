package org.fidmap.fiji.view;

import ij.ImagePlus;
import ij.gui.ImageWindow;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.fidmap.fiji.host.CommandRun;
import org.fidmap.fiji.host.FitLink;
import org.fidmap.fiji.host.ImageWindows;
import org.fidmap.fiji.host.OptionDialog;
import org.fidmap.fiji.view.anatomy.AnatomyOverlay;
import org.fidmap.fiji.view.map.MapGroup;
import org.fidmap.fiji.view.map.MapLayer;
import org.fidmap.fiji.view.map.MapView;
import org.fidmap.fiji.view.map.Palette;
import org.fidmap.io.anatomy.Anatomy;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.option.FigureOptions;
import org.fidmap.option.Option;
import org.fidmap.option.Settings;
import org.fidmap.run.UserPaths;
import org.fidmap.signal.InputException;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Draws a map over an anatomical NIfTI image. */
@Plugin(type = Command.class, label = "Overlay on Anatomy...", headless = true)
public final class OverlayOnAnatomy extends HidingInputs {

  private static final Option<String> ANATOMY =
      Option.text("anatomy", "Anatomy", "A NIfTI image from the same session.", Option.Kind.FILE);
  private static final Option<String> PLANE =
      Option.choice(
          "plane",
          "Slices of",
          "Show the anatomy's own slices, or cut it along the scan's.",
          "anatomy",
          "scan");
  private static final Option<Integer> OPACITY =
      Option.integer(
          "opacity", "Opacity (%)", "How much the map covers the anatomy.", "60", 0, 100);

  @Parameter(required = false, persist = false)
  File anatomy;

  @Parameter(required = false, persist = false)
  String plane;

  @Parameter(required = false, persist = false)
  Integer opacity;

  @Parameter(required = false, persist = false)
  String line;

  @Parameter(required = false, persist = false)
  String quantity;

  @Parameter(required = false, persist = false)
  Boolean show_doubtful;

  /** The anatomy, with the map as an ImageJ overlay. */
  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus overlay;

  @Override
  protected List<Option<?>> options() {
    return joined(List.of(ANATOMY, PLANE, OPACITY), MapGroup.OPTIONS);
  }

  @Override
  protected void ask(CommandRun call) {
    ActiveImage active = new ActiveImage(call.image());
    Anatomy.requireLocated(active.result().name(), active.result().fit().grid());
    MapCatalogue catalogue = active.catalogue();
    MapEntry inFront = active.map(catalogue, Settings.DEFAULTS);
    call.answer(active.hiding().settings());
    call.ask(
        new OptionDialog(call)
            .say("Draws " + inFront.map().get().title() + " over an anatomical image.")
            .add(List.of(ANATOMY, PLANE, OPACITY))
            .more(options())
            .check(
                settings -> {
                  anatomyFile(settings);
                  active.map(catalogue, settings);
                }));
    // The recorded line must not depend on the channel that happens to be in front.
    call.answer(
        MapGroup.settings(active.map(catalogue, call.settings()), Hiding.of(call.settings())));
  }

  @Override
  protected void compute(CommandRun call) {
    ActiveImage active = new ActiveImage(call.image());
    Settings settings = call.settings();
    FitLink link = active.result();
    Anatomy.requireLocated(link.name(), link.fit().grid());
    MapCatalogue catalogue = active.catalogue();
    MapEntry entry = active.map(catalogue, settings);
    MapLayer layer = MapLayer.of(catalogue, entry, Hiding.of(settings));
    Palette tuned =
        MapView.of(active.image())
            .flatMap(view -> view.tunedPalette(active.image(), entry))
            .orElse(null);
    overlay =
        new AnatomyOverlay(
                Anatomy.read(anatomyFile(settings)),
                link.fit().grid(),
                settings.get(PLANE).equals("scan"))
            .draw(
                link.name() + " " + entry.map().get().title() + " on anatomy",
                tuned == null ? layer : layer.withPalette(tuned),
                active.frame(),
                settings.get(OPACITY) / 100.0,
                call.progress());
    link.attachTo(overlay);
    Settings figure =
        Settings.DEFAULTS
            .with(FigureOptions.MAPS, ExportFigure.name(entry))
            .with(FigureOptions.ANATOMY, anatomyFile(settings).toString())
            .with(FigureOptions.OPACITY, settings.text(OPACITY));
    new OverlaidMap(catalogue, entry, active.frame(), figure).attachTo(overlay);
    MapView.setHiding(overlay, Hiding.of(settings));
  }

  @Override
  protected void show(boolean interactive) {
    if (interactive) {
      // In ImageJ's cascade of windows it would be shrunk to fit.
      ImageWindow.centerNextImage();
    }
    // A new window of a plain stack has its slider at 1 whatever the slice, so turn to it
    // afterwards.
    int slice = overlay.getCurrentSlice();
    overlay.setSlice(1);
    ImageWindows.show(overlay);
    overlay.setSlice(slice);
  }

  private static Path anatomyFile(Settings settings) {
    return UserPaths.of(settings, ANATOMY)
        .orElseThrow(
            () ->
                new InputException("Choose the anatomy's file. In a macro, give anatomy=[path]."));
  }
}
