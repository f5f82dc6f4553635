package org.fidmap.fiji.host;

import ij.IJ;
import ij.macro.Interpreter;
import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPostprocessorPlugin;
import org.scijava.module.process.PostprocessorPlugin;
import org.scijava.plugin.Plugin;

/**
 * Shows the outputs of a command that a script ran with processing on, if ImageJ is running or in
 * batch mode. SciJava's own displays would drop the tables and leave the maps without their
 * controls.
 */
@Plugin(type = PostprocessorPlugin.class, priority = Priority.HIGH)
public final class WindowsPostprocessor extends AbstractPostprocessorPlugin {

  @Override
  public void process(Module module) {
    if (module.getDelegateObject() instanceof OptionCommand command) {
      if (IJ.getInstance() != null || Interpreter.isBatchMode()) {
        command.show(false);
      }
      module.getInfo().outputs().forEach(output -> module.resolveOutput(output.getName()));
    }
  }
}
