package org.fidmap.fiji.host;

import ij.ImagePlus;
import java.lang.reflect.Field;
import java.util.List;
import java.util.stream.Stream;
import org.fidmap.option.Option;
import org.fidmap.option.Settings;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.util.ClassUtils;

/**
 * A SciJava command whose inputs are its {@link Option}s. Each has a {@link Parameter} field that
 * is named after its macro key and is null for the default; its range and help stay with the
 * option. The menu and macros reach a command through {@link MenuBridge}, and scripts through
 * {@code CommandService}.
 */
public abstract class OptionCommand implements Command {

  /** The input of commands that work on an image. Without it they take the active one. */
  private static final String IMAGE = "image";

  /** Every option that the command takes. */
  protected abstract List<Option<?>> options();

  /** Sets the outputs, and opens no window. It never runs on the event thread. */
  protected abstract void compute(CommandRun call);

  /**
   * Shows the outputs. Only the host calls it, and only where ImageJ is there to show them.
   *
   * @param interactive whether a person chose the command, rather than a macro or a script
   */
  protected abstract void show(boolean interactive);

  /** Shows the command's dialog, when a person chose it from the menu. */
  protected void ask(CommandRun call) {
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

  /** Runs for a script: with no dialog and no window, and with failures thrown. */
  @Override
  public final void run() {
    Settings settings = Settings.DEFAULTS;
    ImagePlus image = null;
    for (Field field : ClassUtils.getAnnotatedFields(getClass(), Parameter.class)) {
      Object value = ClassUtils.getValue(field, this);
      if (value == null || field.getAnnotation(Parameter.class).type() == ItemIO.OUTPUT) {
        continue;
      }
      if (field.getName().equals(IMAGE)) {
        image = (ImagePlus) value;
      } else {
        settings = settings.with(MacroOptions.named(field.getName(), options()), value.toString());
      }
    }
    try (CommandRun call = new CommandRun(label(), settings, image, false)) {
      compute(call);
    }
  }
}
