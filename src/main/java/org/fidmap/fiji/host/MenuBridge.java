package org.fidmap.fiji.host;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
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
      run(
          Class.forName(commandClass)
              .asSubclass(OptionCommand.class)
              .getConstructor()
              .newInstance());
    } catch (ReflectiveOperationException | LinkageError e) {
      Messages.error(
          "FIDMap",
          "A library is missing or too old ("
              + e
              + "). Copy the jars that came with FIDMap into ImageJ's jars folder and restart.");
    }
  }

  private static void run(OptionCommand command) {
    String macroOptions = Macro.getOptions();
    boolean interactive = personIsPresent();
    boolean recording = takeOverRecording() && command.recordable();
    String title = command.label().replace("...", "");
    try (Invocation call =
        new Invocation(command.label(), given(macroOptions, command), null, interactive)) {
      if (interactive) {
        command.ask(call);
      }
      command.execute(call);
      if (recording) {
        record(command.label(), MacroOptions.format(call.settings(), command.options()));
      }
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
    }
  }

  /**
   * Whether a dialog would be answered. ImageJ drops an empty options string, so only the thread's
   * name tells a macro that wants every default from a click on the menu.
   */
  static boolean personIsPresent() {
    return !GraphicsEnvironment.isHeadless() && !calledByMacro();
  }

  private static boolean calledByMacro() {
    String thread = Thread.currentThread().getName();
    return thread.startsWith("Run$_") || thread.endsWith("Macro$") || Macro.getOptions() != null;
  }

  /** Stops ImageJ from recording the bare command, and tells whether it meant to. */
  private static boolean takeOverRecording() {
    if (!IJ.recording() || Recorder.getCommand() == null) {
      return false;
    }
    Recorder.disableCommandRecording();
    return true;
  }

  private static Settings given(@Nullable String macroOptions, OptionCommand command) {
    return MacroOptions.parse(macroOptions == null ? "" : macroOptions, command.options());
  }

  private static void record(String label, String options) {
    String call = Recorder.scriptMode() ? "IJ.run" : "run";
    Recorder.recordString(call + "(\"" + label + "\", " + MacroOptions.literal(options) + ");\n");
  }

  private static void stopMacro() {
    Interpreter macro = Interpreter.getInstance();
    if (macro != null && calledByMacro()) {
      macro.abort((String) null);
    }
  }
}
