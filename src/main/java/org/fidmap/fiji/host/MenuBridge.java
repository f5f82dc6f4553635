package org.fidmap.fiji.host;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.macro.Interpreter;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.fidmap.option.Option;
import org.fidmap.option.Settings;
import org.fidmap.signal.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The target of every line of plugins.config. SciJava's own menu route would let macros pass wrong
 * keys and values unnoticed, and plain ImageJ does not have it.
 */
public final class MenuBridge implements PlugIn {
  @Override
  public void run(String commandClass) {
    try {
      OptionCommand command =
          Class.forName(commandClass)
              .asSubclass(OptionCommand.class)
              .getConstructor()
              .newInstance();
      String options = Macro.getOptions();
      run(
          command,
          null,
          () -> MacroOptions.parse(options == null ? "" : options, command.options()),
          true);
    } catch (ReflectiveOperationException | LinkageError e) {
      Messages.error(
          "FIDMap",
          "A library is missing or too old ("
              + e
              + "). Copy the jars that came with FIDMap into ImageJ's jars folder and restart.");
    }
  }

  /** Runs a command as if its dialog had given these settings, and says whether it succeeded. */
  public static boolean run(OptionCommand command, Settings settings) {
    return run(command, null, () -> settings, false);
  }

  /** Runs a command on an image, with a dialog that starts from these settings. */
  public static void ask(OptionCommand command, ImagePlus image, Settings settings) {
    run(command, image, () -> settings, true);
  }

  /** Records what a person did with a window's controls, as the command that repeats it. */
  public static void record(String label, List<Option<?>> keys, Settings settings) {
    if (IJ.recording()) {
      String call = Recorder.scriptMode() ? "IJ.run" : "run";
      String options = MacroOptions.literal(MacroOptions.format(settings, keys));
      Recorder.recordString(call + "(\"" + label + "\", " + options + ");\n");
    }
  }

  private static boolean run(
      OptionCommand command, @Nullable ImagePlus image, Supplier<Settings> given, boolean dialog) {
    boolean interactive = !GraphicsEnvironment.isHeadless() && !calledByMacro();
    boolean recording = IJ.recording() && (Recorder.recordInMacros || !calledByMacro());
    String title = command.label().replace("...", "");
    try (CommandRun call = new CommandRun(command.label(), given.get(), image, interactive)) {
      if (interactive && dialog) {
        command.ask(call);
      }
      if (recording) {
        // Else ImageJ records the choice of each new window, ahead of the line that makes it.
        Recorder.setCommand(command.label());
      }
      command.compute(call);
      command.show(interactive);
      if (recording && command.recordable()) {
        record(command.label(), command.options(), call.settings());
      }
      return true;
    } catch (CancellationException e) {
      IJ.showStatus(title + ": stopped");
      stopMacro();
    } catch (InputException | UncheckedIOException e) {
      Messages.error(title, Messages.forImageJ(e));
    } catch (OutOfMemoryError e) {
      Messages.error(
          title,
          "Out of memory. Close images, or allow more in Edit > Options > Memory & Threads.");
    } catch (RuntimeException e) {
      if (Macro.MACRO_CANCELED.equals(e.getMessage())) {
        throw e;
      }
      IJ.handleException(e);
      Messages.error(title, "FIDMap failed: " + e);
    } finally {
      if (recording) {
        // ImageJ would add the command again, without its options.
        Recorder.disableCommandRecording();
      }
    }
    return false;
  }

  /**
   * ImageJ drops an empty options string, so only the thread's name tells a macro that wants every
   * default from a click on the menu.
   */
  private static boolean calledByMacro() {
    String thread = Thread.currentThread().getName();
    return thread.startsWith("Run$_") || thread.endsWith("Macro$") || Macro.getOptions() != null;
  }

  private static void stopMacro() {
    Interpreter macro = Interpreter.getInstance();
    if (macro != null && calledByMacro()) {
      macro.abort((String) null);
    }
  }
}
