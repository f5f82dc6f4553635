package org.fidmap.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** When the launcher builds and what it starts, seen by stand-ins for Maven and Java. */
public class LauncherTest {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private Path folder;
  private Path checkout;
  private Path source;

  @Before
  public void makeCheckout() throws IOException {
    assumeTrue("the launcher needs a POSIX shell", Files.isExecutable(Path.of("/bin/sh")));
    folder = temporary.getRoot().toPath().toRealPath();
    checkout = folder.resolve("my checkout");
    source = Files.createFile(Files.createDirectories(checkout.resolve("src/main")).resolve("A"));
    Files.createFile(checkout.resolve("pom.xml"));
    Files.copy(Path.of("fidmap"), checkout.resolve("fidmap"), StandardCopyOption.COPY_ATTRIBUTES);
    Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout", "fidmap"));
    program("java", "printf '%s\\n' \"$@\"");
    maven("true");
  }

  @Test
  public void itBuildsOnceAndAgainAfterAChange() throws Exception {
    launch().succeeded();
    assertEquals("", launch().err());
    assertEquals(1, builds());
    Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(5)));
    launch().succeeded();
    assertEquals(2, builds());
  }

  @Test
  public void twoAtOnceShareOneBuild() throws Exception {
    maven("sleep 0.5");
    FutureTask<Invocation> other = new FutureTask<>(this::launch);
    new Thread(other).start();
    assertEquals(launch().succeeded(), other.get().succeeded());
    assertEquals(1, builds());
  }

  @Test
  public void aFailedOrKilledBuildIsRedone() throws Exception {
    maven("echo no compiler; exit 1");
    Invocation failed = launch();
    assertEquals(1, failed.status());
    assertTrue(failed.err(), failed.err().contains("no compiler"));
    assertEquals("", failed.out());
    maven("owner=$(readlink target/build.lock); kill -KILL \"${owner##*:}\"");
    assertEquals(128 + 9, launch().status());
    maven("true");
    launch().succeeded();
    assertEquals(3, builds());
  }

  @Test
  public void argumentsAndJavaOptionsArriveAsTheyAre() throws Exception {
    ProcessBuilder process = process("fit", "a b", "*", "");
    process.environment().put("JAVA_OPTS", "-Xmx512m -XX:+UseG1GC");
    List<String> words = Invocation.run(process).succeeded().lines().toList();
    assertEquals(
        List.of("org.fidmap.cli.Main", "fit", "a b", "*", ""),
        words.subList(words.size() - 5, words.size()));
    assertTrue(words.contains("-Xmx512m"));
    assertEquals(1, words.stream().filter(word -> word.endsWith("GC")).count());
    assertTrue(words.get(words.indexOf("-cp") + 1).startsWith(checkout + "/target/FIDMap_.jar"));
  }

  @Test
  public void anOldJavaIsNamedBeforeAnyBuild() throws Exception {
    Files.writeString(folder.resolve("release"), "JAVA_VERSION=\"1.8.0_392\"\n");
    Invocation old = launch();
    assertEquals(1, old.status());
    assertTrue(old.err(), old.err().contains("1.8.0_392"));
    assertFalse(Files.exists(checkout.resolve("target")));
  }

  private void maven(String lastStep) throws IOException {
    program(
        "mvn",
        "echo built | tee -a builds; mkdir -p target/lib; touch target/FIDMap_.jar\n" + lastStep);
  }

  private void program(String name, String script) throws IOException {
    Path file = Files.createDirectories(folder.resolve("bin")).resolve(name);
    assertTrue(Files.writeString(file, "#!/bin/sh\n" + script + "\n").toFile().setExecutable(true));
  }

  private int builds() throws IOException {
    return Files.readAllLines(checkout.resolve("builds")).size();
  }

  private Invocation launch() throws IOException, InterruptedException {
    return Invocation.run(process("--version"));
  }

  private ProcessBuilder process(String... words) {
    ProcessBuilder process = Invocation.process(folder, "./link");
    process.command().addAll(List.of(words));
    Map<String, String> environment = process.environment();
    environment.keySet().removeIf(name -> name.contains("JAVA"));
    environment.put("JAVA_HOME", folder.toString());
    environment.put("PATH", folder.resolve("bin") + ":" + environment.get("PATH"));
    return process;
  }
}
