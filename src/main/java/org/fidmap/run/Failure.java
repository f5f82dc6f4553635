package org.fidmap.run;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import org.fidmap.signal.InputException;

/** Why work stopped, in words for the user. */
public record Failure(Kind kind, String message) {
  /** Whose fault it is. */
  public enum Kind {
    BAD_INPUT,
    /** A full disk, too little memory or the like. */
    MACHINE,
    BUG
  }

  public static Failure of(Throwable thrown) {
    if (thrown instanceof InputException) {
      return new Failure(Kind.BAD_INPUT, String.valueOf(thrown.getMessage()));
    }
    if (thrown instanceof InvalidPathException invalid) {
      return new Failure(Kind.BAD_INPUT, UserPaths.explain(invalid));
    }
    if (thrown instanceof UncheckedIOException) {
      return new Failure(Kind.MACHINE, String.valueOf(thrown.getMessage()));
    }
    if (thrown instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      return new Failure(
          Kind.MACHINE,
          "Java ran out of memory with a heap of "
              + megabytes
              + " MB; give it more, as with JAVA_OPTS=-Xmx"
              + (1 + megabytes / 512)
              + "g, or use fewer --threads");
    }
    return new Failure(Kind.BUG, "this is a fault of FIDMap, please report it: " + thrown);
  }

  /** The stack trace, for a report of a bug. */
  public static String trace(Throwable thrown) {
    StringWriter text = new StringWriter();
    thrown.printStackTrace(new PrintWriter(text));
    return text.toString();
  }
}
