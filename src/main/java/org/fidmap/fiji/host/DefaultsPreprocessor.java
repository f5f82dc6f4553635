package org.fidmap.fiji.host;

import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;

/**
 * An input that a script omits means the option's default. This keeps SciJava from asking for it in
 * a dialog, or filling it with whatever is at hand.
 */
@Plugin(type = PreprocessorPlugin.class, priority = Priority.EXTREMELY_HIGH)
public final class DefaultsPreprocessor extends AbstractPreprocessorPlugin {

  @Override
  public void process(Module module) {
    if (module.getDelegateObject() instanceof OptionCommand) {
      module.getInfo().inputs().forEach(input -> module.resolveInput(input.getName()));
    }
  }
}
