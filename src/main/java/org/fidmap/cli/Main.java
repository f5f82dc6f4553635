package org.fidmap.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fidmap.run.Failure;
import org.fidmap.signal.InputException;

/** The {@code fidmap} command. */
public final class Main {
  static final int SUCCESS = 0;
  static final int FAILURE = 1;
  static final int BAD_INPUT = 2;

  static final List<Subcommand> COMMANDS =
      List.of(
          new FitCommand(),
          new FigureCommand(),
          new BatchCommand(),
          new InfoCommand(),
          new ConvertCommand(),
          new SimulateCommand(),
          new BasisCommand(),
          new ExperimentCommand());

  private Main() {}

  /** Runs one command and exits with its status. */
  public static void main(String[] words) {
    // A PNG is drawn without a window, and a DISPLAY left over from a login must not stop it.
    System.setProperty("java.awt.headless", "true");
    // Java cannot tell whether standard error is a terminal, so the launcher says.
    boolean terminal = Boolean.getBoolean("fidmap.terminal");
    System.exit(run(new Console(System.out, System.err, terminal, System::nanoTime), words));
  }

  static int run(Console console, String... words) {
    try {
      return dispatch(console, words);
    } catch (RuntimeException | VirtualMachineError e) {
      Failure failure = Failure.of(e);
      console.remark("fidmap: " + failure.message());
      if (failure.kind() == Failure.Kind.BUG) {
        console.remark(Failure.trace(e));
      }
      return failure.kind() == Failure.Kind.BAD_INPUT ? BAD_INPUT : FAILURE;
    } finally {
      console.erase();
    }
  }

  private static int dispatch(Console console, String... words) {
    if (words.length == 0) {
      console.remark(overview());
      return BAD_INPUT;
    }
    switch (words[0]) {
      case "--version", "-V" -> console.say("FIDMap " + version());
      case "--help", "-h", "help" ->
          console.say(words.length > 1 ? Help.of(named(words[1]).usage()) : overview());
      default -> {
        Subcommand command = named(words[0]);
        Optional<Arguments> arguments =
            Parser.parse(command.usage(), Arrays.copyOfRange(words, 1, words.length));
        if (arguments.isPresent()) {
          return command.run(arguments.get(), console);
        }
        console.say(Help.of(command.usage()));
      }
    }
    return SUCCESS;
  }

  private static Subcommand named(String name) {
    List<String> names = new ArrayList<>();
    for (Subcommand command : COMMANDS) {
      if (command.usage().name().equals(name)) {
        return command;
      }
      names.add(command.usage().name());
    }
    throw new InputException(
        "'" + name + "' is no command; use " + String.join(", ", names) + " or --help");
  }

  private static String overview() {
    return Help.overview(COMMANDS.stream().map(Subcommand::usage).toList());
  }

  private static String version() {
    String version = Main.class.getPackage().getImplementationVersion();
    return version == null ? "unpackaged" : version;
  }
}
