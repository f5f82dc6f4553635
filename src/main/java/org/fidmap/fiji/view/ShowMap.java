package org.fidmap.fiji.view;

import ij.ImagePlus;
import java.util.List;
import java.util.function.Function;
import org.fidmap.fiji.host.CommandRun;
import org.fidmap.fiji.host.ImageWindows;
import org.fidmap.fiji.host.OptionDialog;
import org.fidmap.fiji.view.map.MapGroup;
import org.fidmap.fiji.view.map.MapView;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.option.HidingOptions;
import org.fidmap.option.Option;
import org.fidmap.signal.InputException;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/**
 * Turns to a map by name, as the controls under a map do. A map that no window has, such as a new
 * ratio, gets a window of its own.
 */
@Plugin(type = Command.class, label = MapGroup.COMMAND, headless = true)
public final class ShowMap extends HidingInputs {

  @Parameter(required = false, persist = false)
  String line;

  @Parameter(required = false, persist = false)
  String quantity;

  @Parameter(required = false, persist = false)
  Boolean show_doubtful;

  /** The image that has the map, turned to its channel. */
  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus map;

  @Override
  protected List<Option<?>> options() {
    return MapGroup.OPTIONS;
  }

  @Override
  protected void ask(CommandRun call) {
    ActiveImage active = new ActiveImage(call.image());
    MapCatalogue catalogue = view(call).catalogue();
    call.answer(active.hiding().settings());
    call.ask(
        new OptionDialog(call)
            .say("Choose a line, or write a ratio such as NAA/Cr or Cho+Cr/NAA.")
            .add(
                List.of(
                    MapGroup.LINE.offering(names(catalogue, entry -> entry.subject().name())),
                    MapGroup.QUANTITY.offering(names(catalogue, MapEntry::key))))
            .add(HidingOptions.ALL)
            .check(settings -> active.map(catalogue, settings)));
    call.answer(
        MapGroup.settings(active.map(catalogue, call.settings()), Hiding.of(call.settings())));
  }

  @Override
  protected void compute(CommandRun call) {
    MapView view = view(call);
    MapEntry entry = new ActiveImage(call.image()).map(view.catalogue(), call.settings());
    map = view.group().turnTo(call.image(), entry, Hiding.of(call.settings()));
  }

  @Override
  protected void show(boolean interactive) {
    ImageWindows.bringToFront(map);
  }

  private static MapView view(CommandRun call) {
    return MapView.of(call.image())
        .orElseThrow(
            () ->
                new InputException(
                    call.image().getTitle()
                        + " is no window of maps. Run Fit Line Shapes... or Open Results..., then choose one."));
  }

  private static List<String> names(MapCatalogue catalogue, Function<MapEntry, String> name) {
    return catalogue.entries().stream().map(name).distinct().toList();
  }
}
