package org.fidmap.fiji.host;

import java.io.File;
import org.scijava.Priority;
import org.scijava.convert.AbstractConverter;
import org.scijava.convert.Converter;
import org.scijava.plugin.Plugin;

/**
 * Lets a script give a path as Groovy's {@code "$folder/result"}, which is text but no String.
 * SciJava would otherwise log the input as incompatible and run the command without it.
 */
@Plugin(type = Converter.class, priority = Priority.EXTREMELY_LOW)
public final class TextToFileConverter extends AbstractConverter<CharSequence, File> {

  @Override
  public <T> T convert(Object text, Class<T> wanted) {
    return wanted.cast(new File(text.toString()));
  }

  @Override
  public Class<CharSequence> getInputType() {
    return CharSequence.class;
  }

  @Override
  public Class<File> getOutputType() {
    return File.class;
  }
}
