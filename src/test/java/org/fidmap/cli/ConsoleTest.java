package org.fidmap.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.Test;

/** Progress under a clock that the test moves. */
public class ConsoleTest {
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final AtomicLong millis = new AtomicLong();

  @Test
  public void aLogGetsALineEveryTenSeconds() {
    Console console = console(false);
    for (int done = 0; done < 2500; done++) {
      console.report("Fitting", done, 2500);
      millis.addAndGet(10);
    }
    assertEquals(
        List.of("Fitting: 0%", "Fitting: 40%", "Fitting: 80%"),
        err.toString(UTF_8).lines().toList());
  }

  @Test
  public void aTerminalsLineIsRedrawnAndThenErased() {
    Console console = console(true);
    console.report("Fitting", 1, 2);
    console.report("Too soon", 1, 2);
    millis.addAndGet(100);
    console.report("Map", 1, 1);
    console.say("done");
    assertEquals("\rFitting: 50%\rMap: 100%   \r            \r", err.toString(UTF_8));
  }

  private Console console(boolean terminal) {
    return new Console(
        new PrintStream(OutputStream.nullOutputStream(), true, UTF_8),
        new PrintStream(err, true, UTF_8),
        terminal,
        () -> millis.get() * 1_000_000);
  }
}
