package org.fidmap.cli;

import java.io.PrintStream;
import java.util.function.LongSupplier;
import org.fidmap.scan.Notes;
import org.fidmap.signal.Progress;

/**
 * Prints results to standard output, and progress and errors to standard error. Progress is one
 * line that is redrawn on a terminal, and an occasional new line in a log.
 */
final class Console implements Progress {
  private static final long TERMINAL_PAUSE_NANOS = 100_000_000L;
  private static final long LOG_PAUSE_NANOS = 10_000_000_000L;

  private final PrintStream out;
  private final PrintStream err;
  private final boolean terminal;
  private final LongSupplier nanos;
  private volatile long nextReport;
  private int drawn;

  Console(PrintStream out, PrintStream err, boolean terminal, LongSupplier nanos) {
    this.out = out;
    this.err = err;
    this.terminal = terminal;
    this.nanos = nanos;
    this.nextReport = nanos.getAsLong();
  }

  /** Prints a line of the result. */
  synchronized void say(String line) {
    erase();
    out.println(line);
  }

  /** Prints what was done and what may be wrong. */
  void say(Notes notes) {
    for (String step : notes.steps()) {
      say("  " + step);
    }
    for (String warning : notes.warnings()) {
      say("Warning: " + warning);
    }
  }

  /** Prints a line that is no part of the result. */
  synchronized void remark(String line) {
    erase();
    err.println(line);
  }

  @Override
  public void report(String stage, long done, long total) {
    if (nanos.getAsLong() - nextReport >= 0) {
      draw(stage, done, total);
    }
  }

  /** Takes the progress line off a terminal. */
  synchronized void erase() {
    if (drawn > 0) {
      err.print("\r" + " ".repeat(drawn) + "\r");
      err.flush();
      drawn = 0;
    }
  }

  private synchronized void draw(String stage, long done, long total) {
    long now = nanos.getAsLong();
    if (now - nextReport < 0) {
      return;
    }
    nextReport = now + (terminal ? TERMINAL_PAUSE_NANOS : LOG_PAUSE_NANOS);
    String line = total > 0 ? stage + ": " + 100 * done / total + "%" : stage;
    if (terminal) {
      err.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
      err.flush();
      drawn = Math.max(drawn, line.length());
    } else {
      err.println(line);
    }
  }
}
