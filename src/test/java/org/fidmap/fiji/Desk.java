package org.fidmap.fiji;

import ij.ImagePlus;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.awt.Window;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.fidmap.fiji.host.OptionCommand;
import org.junit.rules.ExternalResource;
import org.scijava.Context;
import org.scijava.command.CommandService;
import org.scijava.module.Module;

/** ImageJ in batch mode and a SciJava context, both cleared after each test. */
public final class Desk extends ExternalResource {
  private Context context;

  @Override
  protected void before() {
    context = new Context(CommandService.class);
    Interpreter.batchMode = true;
  }

  @Override
  protected void after() {
    for (int id : Interpreter.getBatchModeImageIDs()) {
      Interpreter.removeBatchModeImage(Interpreter.getBatchModeImage(id));
    }
    WindowManager.setTempCurrentImage(null);
    Interpreter.batchMode = false;
    Analyzer.setResultsTable(new ResultsTable());
    for (Window window : Window.getWindows()) {
      window.dispose();
    }
    context.dispose();
  }

  /** Runs a command as a script does, with inputs as pairs of name and value. */
  public Module run(Class<? extends OptionCommand> command, Object... inputs) {
    try {
      return context.service(CommandService.class).run(command, true, inputs).get();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    } catch (ExecutionException e) {
      Throwable cause = e.getCause();
      throw (RuntimeException)
          (cause.getClass() == RuntimeException.class ? cause.getCause() : cause);
    }
  }

  ImagePlus scan(Class<? extends OptionCommand> command, Object... inputs) {
    return (ImagePlus) run(command, inputs).getOutput("scan");
  }

  static ImagePlus frontMap(Module fit) {
    List<?> maps = (List<?>) fit.getOutput("maps");
    return (ImagePlus) maps.get(maps.size() - 1);
  }
}
