package org.fidmap.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** What one run of the command line returned and printed. */
record Invocation(int status, String out, String err) {
  /** Runs the command line in this process. */
  static Invocation of(Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(
            new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), false, () -> 0);
    int status = Main.run(console, texts(words));
    return new Invocation(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** A process to be run in a folder. */
  static ProcessBuilder process(Path folder, Object... words) {
    return new ProcessBuilder(texts(words)).directory(folder.toFile());
  }

  static Invocation run(ProcessBuilder builder) throws IOException, InterruptedException {
    Path out = Files.createTempFile("fidmap", ".out");
    Path err = Files.createTempFile("fidmap", ".err");
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      assertTrue("the process hangs", process.waitFor(5, TimeUnit.MINUTES));
      return new Invocation(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** Asserts success, and returns standard output. */
  String succeeded() {
    assertEquals(err, 0, status);
    return out;
  }

  /** Asserts status 2 and a single message that holds these parts. */
  void refused(Object... parts) {
    assertEquals(err, 2, status);
    assertEquals("", out);
    assertEquals(err, 1, err.lines().count());
    for (String part : texts(parts)) {
      assertTrue(err, err.contains(part));
    }
  }

  private static String[] texts(Object... words) {
    return Arrays.stream(words).map(Object::toString).toArray(String[]::new);
  }
}
