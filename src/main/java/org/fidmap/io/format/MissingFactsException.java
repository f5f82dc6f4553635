package org.fidmap.io.format;

import java.util.List;
import org.fidmap.option.Option;
import org.fidmap.signal.InputException;

/** A scan lacks facts that the user can give. A dialog asks for them and opens it again. */
public final class MissingFactsException extends InputException {
  private static final long serialVersionUID = 1L;

  private final transient List<Option<?>> missing;

  MissingFactsException(String message, List<Option<?>> missing) {
    super(message);
    this.missing = List.copyOf(missing);
  }

  /** The options that must be set. */
  public List<Option<?>> missing() {
    return missing;
  }
}
