package org.fidmap.fiji.host;

import java.util.List;
import java.util.stream.Collectors;
import org.fidmap.option.Option;
import org.fidmap.signal.InputException;

/** Work cannot go on without these options. A person gets a dialog, a macro an error. */
public final class MissingOptionsException extends InputException {
  private static final long serialVersionUID = 1L;

  private final String reason;
  private final transient List<Option<?>> options;

  /** With the reason as a whole sentence. */
  public MissingOptionsException(String reason, List<Option<?>> options) {
    super(
        options.stream()
            .map(MissingOptionsException::usage)
            .collect(Collectors.joining(" and ", reason + " Give ", "."))
            .replace("....", "..."));
    this.reason = reason;
    this.options = List.copyOf(options);
  }

  String reason() {
    return reason;
  }

  List<Option<?>> options() {
    return options;
  }

  private static String usage(Option<?> option) {
    List<String> choices = option.choices().stream().filter(c -> !c.equals("auto")).toList();
    return option.macroKey()
        + "="
        + (option.kind() != Option.Kind.CHOICE ? "..." : String.join("|", choices));
  }
}
