package org.fidmap.fiji.host;

import ij.ImagePlus;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fidmap.option.Option;
import org.fidmap.option.Settings;
import org.fidmap.signal.InputException;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.module.AbstractModule;
import org.scijava.module.DefaultMutableModuleInfo;
import org.scijava.module.DefaultMutableModuleItem;
import org.scijava.module.ModuleInfo;
import org.scijava.module.ModuleItem;
import org.scijava.plugin.Plugin;

/**
 * A SciJava command whose inputs are its {@link Option}s, under their macro keys. The menu and
 * macros reach it through {@link MenuBridge}, and scripts through {@code CommandService}, where the
 * further input {@code image} stands in for the active image.
 */
public abstract class OptionCommand extends AbstractModule implements Command {
  private static final String IMAGE = "image";

  private final Map<String, Object> givenInputs = new LinkedHashMap<>();
  private @Nullable ModuleInfo info;

  /** Every option that the command takes. */
  protected abstract List<Option<?>> options();

  /** Does the work and shows its outcome. It never runs on the event thread. */
  protected abstract void execute(Invocation call);

  /** Shows the command's dialog, when a person chose it from the menu. */
  protected void ask(Invocation call) {
    if (!options().isEmpty()) {
      call.ask(new OptionDialog(call).add(options()));
    }
  }

  /** Whether the macro recorder gets a line. */
  protected boolean recordable() {
    return true;
  }

  /** The options of both lists. */
  protected static List<Option<?>> joined(List<Option<?>> first, List<Option<?>> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /** The menu's words for the command. */
  final String label() {
    return getClass().getAnnotation(Plugin.class).label();
  }

  /** Runs for a script: with no dialog, and with failures thrown. */
  @Override
  public final void run() {
    Settings settings = Settings.DEFAULTS;
    ImagePlus image = null;
    for (Map.Entry<String, Object> input : givenInputs.entrySet()) {
      Object value = input.getValue();
      if (!input.getKey().equals(IMAGE)) {
        settings = settings.with(MacroOptions.named(input.getKey(), options()), value.toString());
      } else if (value instanceof ImagePlus given) {
        image = given;
      } else {
        throw new InputException("image: give an ImagePlus, not " + value.getClass().getName());
      }
    }
    try (Invocation call = new Invocation(label(), settings, image, false)) {
      execute(call);
      call.outputs().forEach(this::setOutput);
    }
  }

  @Override
  public final ModuleInfo getInfo() {
    if (info == null) {
      DefaultMutableModuleInfo made = new DefaultMutableModuleInfo();
      made.setModuleClass(getClass());
      made.setLabel(label());
      made.addInput(input(made, IMAGE, ImagePlus.class, "The image; else the active one."));
      for (Option<?> option : options()) {
        made.addInput(input(made, option.macroKey(), Object.class, option.help()));
      }
      info = made;
    }
    return info;
  }

  /** An omitted input means its default, so SciJava must neither ask nor recall a value. */
  @Override
  public final boolean isInputResolved(String name) {
    return true;
  }

  private static <T> ModuleItem<T> input(ModuleInfo info, String name, Class<T> type, String help) {
    DefaultMutableModuleItem<T> item = new DefaultMutableModuleItem<>(info, name, type);
    item.setRequired(false);
    item.setPersisted(false);
    item.setDescription(help);
    return item;
  }

  /** Keeps every input, so that a misspelt one is refused rather than passed over. */
  @Override
  public final void setInput(String name, @Nullable Object value) {
    super.setInput(name, value);
    if (value == null) {
      givenInputs.remove(name);
    } else if (!name.startsWith(".")) {
      givenInputs.put(name, value);
    }
  }
}
