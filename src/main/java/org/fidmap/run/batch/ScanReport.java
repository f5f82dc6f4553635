package org.fidmap.run.batch;

import org.fidmap.run.Failure;

/**
 * How one scan of a batch has fared.
 *
 * @param name its path within the study
 * @param message what is wrong; else empty
 */
public record ScanReport(String name, State state, String message) {
  /** The states of a scan. The summary does not say in which run a result was made. */
  public enum State {
    FITTED("ok"),
    UP_TO_DATE("ok"),
    /** Its files, or the settings for it, are bad. */
    BROKEN("broken"),
    /** The machine or the program failed. */
    FAILED("failed"),
    /** No run has finished it. */
    MISSING("missing");

    private final String label;

    State(String label) {
      this.label = label;
    }

    String label() {
      return label;
    }

    static State of(Failure.Kind kind) {
      return kind == Failure.Kind.BAD_INPUT ? BROKEN : FAILED;
    }
  }

  public boolean hasResult() {
    return state == State.FITTED || state == State.UP_TO_DATE;
  }

  /** The report in one line. */
  public String describe() {
    return name
        + ": "
        + switch (state) {
          case FITTED -> "fitted";
          case UP_TO_DATE -> "up to date";
          case BROKEN, FAILED, MISSING -> state.label + ": " + message;
        };
  }
}
