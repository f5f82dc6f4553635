package org.fidmap.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fidmap.option.Option;
import org.fidmap.option.Settings;
import org.fidmap.signal.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses a subcommand's arguments. The model is built by hand: scanning annotations is slow. */
final class Parser {
  static {
    // Each of these converters would load its classes, and no option needs one.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
  }

  private Parser() {}

  /** The arguments; absent where they ask for help. */
  static Optional<Arguments> parse(Usage usage, String... words) {
    ParseResult result;
    try {
      result = new CommandLine(specOf(usage)).setExpandAtFiles(false).parseArgs(words);
    } catch (ParameterException e) {
      throw new InputException(
          e.getMessage() + suggestion(e) + "; see 'fidmap " + usage.name() + " --help'", e);
    }
    if (result.isUsageHelpRequested()) {
      return Optional.empty();
    }
    Settings settings = Settings.DEFAULTS;
    for (Usage.Section section : usage.sections()) {
      for (Option<?> option : section.options()) {
        OptionSpec given = result.matchedOption(option.flag());
        if (given != null) {
          settings = with(settings, option, given.getValue());
        }
      }
    }
    List<String> operands = new ArrayList<>();
    for (PositionalParamSpec operand : result.commandSpec().positionalParameters()) {
      operands.addAll(operand.originalStringValues());
    }
    return Optional.of(new Arguments(operands, settings));
  }

  private static Settings with(Settings settings, Option<?> option, Object value) {
    String text = value.toString();
    if (text.isEmpty()) {
      // An unset shell variable must not quietly become "no mask" or "the default".
      throw new InputException(option.flag() + " was given an empty value; give one or omit it");
    }
    try {
      return settings.with(option, text);
    } catch (InputException e) {
      throw new InputException("--" + e.getMessage(), e);
    }
  }

  private static CommandSpec specOf(Usage usage) {
    CommandSpec spec = CommandSpec.create().name(usage.name()).interpolateVariables(false);
    spec.addOption(OptionSpec.builder("-h", "--help").usageHelp(true).build());
    for (Usage.Section section : usage.sections()) {
      for (Option<?> option : section.options()) {
        spec.addOption(
            OptionSpec.builder(option.flag())
                .type(option.kind() == Option.Kind.FLAG ? boolean.class : String.class)
                .paramLabel(Help.placeholder(option))
                .build());
      }
    }
    int index = 0;
    for (Usage.Operand operand : usage.operands()) {
      spec.addPositional(
          PositionalParamSpec.builder()
              .paramLabel(operand.name())
              .index(operand.rest() ? index + "..*" : String.valueOf(index))
              .arity(operand.rest() ? "0..*" : "1")
              .required(!operand.rest())
              .type(operand.rest() ? String[].class : String.class)
              .build());
      index++;
    }
    return spec;
  }

  private static String suggestion(ParameterException e) {
    return e instanceof UnmatchedArgumentException unmatched
            && unmatched.isUnknownOption()
            && !unmatched.getSuggestions().isEmpty()
        ? " (perhaps " + String.join(" or ", unmatched.getSuggestions()) + ")"
        : "";
  }
}
