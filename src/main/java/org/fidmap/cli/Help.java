package org.fidmap.cli;

import java.util.List;
import org.fidmap.option.Option;

/** The text of {@code --help}. */
final class Help {
  private static final int WIDTH = 80;
  private static final int OPTION_COLUMN = 28;
  private static final int COMMAND_COLUMN = 14;

  private Help() {}

  static String overview(List<Usage> commands) {
    StringBuilder text =
        new StringBuilder(
            """
            Usage: fidmap COMMAND [ARGUMENTS]
                   fidmap --version

            Maps each line's frequency, amplitude, decay and shape in an MR spectroscopic
            image. For research use only.

            Commands:
            """);
    for (Usage usage : commands) {
      text.append(entry(usage.name(), usage.summary(), COMMAND_COLUMN));
    }
    return text
        + """

        'fidmap COMMAND --help' lists a command's options, with examples.
        Exit status: 0 for success, 2 for bad input or usage, 1 for anything else.""";
  }

  static String of(Usage usage) {
    StringBuilder text = new StringBuilder();
    text.append("Usage: fidmap " + usage.name() + " " + usage.synopsis() + "\n\n");
    text.append(wrap(usage.summary(), 0)).append('\n');
    for (Usage.Operand operand : usage.operands()) {
      text.append(entry(operand.name(), operand.help(), OPTION_COLUMN));
    }
    for (Usage.Section section : usage.sections()) {
      text.append('\n').append(section.heading()).append(":\n");
      for (Option<?> option : section.options()) {
        text.append(entry(option.flag() + " " + placeholder(option), help(option), OPTION_COLUMN));
      }
    }
    return text + "\nExamples:\n  " + String.join("\n  ", usage.examples());
  }

  /** The word that stands for an option's value. */
  static String placeholder(Option<?> option) {
    return switch (option.kind()) {
      case FLAG -> "";
      case CHOICE -> String.join("|", option.choices());
      case FOLDER -> "DIR";
      case NUMBER, TEXT, FILE -> option.kind().name();
    };
  }

  private static String help(Option<?> option) {
    if (option.kind() == Option.Kind.FLAG) {
      return option.help();
    }
    boolean listed = option.kind() == Option.Kind.CHOICE || option.range().isEmpty();
    return option.help()
        + (listed ? "" : " Allowed: " + option.range() + ".")
        + (option.defaultText().isEmpty() ? "" : " Default: " + option.defaultText() + ".");
  }

  private static String entry(String term, String meaning, int column) {
    String head = "  " + term.strip();
    String gap =
        head.length() + 2 > column ? "\n" + " ".repeat(column) : " ".repeat(column - head.length());
    return head + gap + wrap(meaning, column);
  }

  private static String wrap(String sentences, int indent) {
    StringBuilder text = new StringBuilder();
    int column = indent;
    for (String word : sentences.split(" ", -1)) {
      if (column > indent) {
        boolean fits = column + 1 + word.length() <= WIDTH;
        text.append(fits ? " " : "\n" + " ".repeat(indent));
        column = fits ? column + 1 : indent;
      }
      text.append(word);
      column += word.length();
    }
    return text + "\n";
  }
}
