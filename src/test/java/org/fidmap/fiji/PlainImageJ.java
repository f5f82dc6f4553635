package org.fidmap.fiji;

import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A real ImageJ in a process of its own, with the packaged plugin installed as a user would. */
final class PlainImageJ {
  private static final Path TARGET = Path.of("target").toAbsolutePath();
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final int PATIENCE_SECONDS = 180;

  private final Path home;

  PlainImageJ(Path home) throws IOException {
    this.home = home;
    Files.copy(
        TARGET.resolve("FIDMap_.jar"),
        Files.createDirectories(home.resolve("plugins")).resolve("FIDMap_.jar"));
    Path jars = Files.createDirectories(home.resolve("jars"));
    try (Stream<Path> libraries = Files.list(TARGET.resolve("lib"))) {
      for (Path jar : libraries.toList()) {
        String name = jar.getFileName().toString();
        Files.copy(jar, name.startsWith("ij-") ? home.resolve("ij.jar") : jars.resolve(name));
      }
    }
  }

  /** Runs a macro with ImageJ's windows, to its end, and returns the Log. */
  String withWindows(String macro) throws IOException, InterruptedException {
    Path log = home.resolve("log.txt");
    String end = "File.saveString(getInfo(\"log\"), getArgument()); run(\"Quit\");";
    // ImageJ's status is 0 whatever happens.
    String output = start("-macro", macro + "\n" + end, log.toString());
    assertTrue("the macro did not reach its end\n" + output, Files.exists(log));
    return Files.readString(log);
  }

  /** Runs a macro with {@code -batch}, and returns what it and its errors printed. */
  String inBatchMode(String macro) throws IOException, InterruptedException {
    return start("-batch", macro, "");
  }

  /** Runs the command line from the same jars. */
  String commandLine(String... arguments) throws IOException, InterruptedException {
    String jars = TARGET.resolve("FIDMap_.jar") + File.pathSeparator + TARGET.resolve("lib") + "/*";
    List<String> command = new ArrayList<>(List.of(JAVA, "-cp", jars, "org.fidmap.cli.Main"));
    command.addAll(List.of(arguments));
    return run(command);
  }

  private String start(String mode, String macro, String argument)
      throws IOException, InterruptedException {
    Path file = Files.writeString(home.resolve("test.ijm"), macro);
    return run(
        List.of(
            JAVA,
            "-Duser.home=" + home,
            "-cp",
            home.resolve("ij.jar") + File.pathSeparator + launcher(),
            Unattended.class.getName(),
            "-port0",
            "-ijpath",
            home.toString(),
            mode,
            file.toString(),
            argument));
  }

  private static Path launcher() {
    return Path.of(
        URI.create(
            Unattended.class.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  private String run(List<String> command) throws IOException, InterruptedException {
    Path output = home.resolve("output.txt");
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      boolean ended = process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS);
      assertTrue(Files.readString(output), ended && process.exitValue() == 0);
      return Files.readString(output);
    } finally {
      process.destroyForcibly();
    }
  }
}
