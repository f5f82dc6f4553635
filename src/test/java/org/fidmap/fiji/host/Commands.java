package org.fidmap.fiji.host;

import java.util.List;
import org.fidmap.option.Option;
import org.scijava.command.Command;

/** Lets tests in other packages see a command's options. */
public final class Commands {

  private Commands() {}

  public static List<Option<?>> options(Command command) {
    return ((OptionCommand) command).options();
  }
}
