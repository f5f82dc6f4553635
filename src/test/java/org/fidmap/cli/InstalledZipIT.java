package org.fidmap.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The zip, unpacked outside the checkout in a folder with a space in its name. */
public class InstalledZipIT {
  @ClassRule public static final TemporaryFolder TEMPORARY = new TemporaryFolder();

  private static final String VERSION = System.getProperty("fidmap.version");

  private static Path folder;
  private static Path home;

  @BeforeClass
  public static void unpack() throws IOException {
    assumeTrue("the launcher needs a POSIX shell", Files.isExecutable(Path.of("/bin/sh")));
    folder = TEMPORARY.newFolder("my tools").toPath();
    home = folder.resolve("fidmap-" + VERSION);
    Path file = Path.of("target", "fidmap-" + VERSION + ".zip");
    try (FileSystem zip =
            FileSystems.newFileSystem(file, Map.of("enablePosixFileAttributes", true));
        Stream<Path> entries = Files.walk(zip.getPath(""))) {
      for (Path entry : entries.skip(1).toList()) {
        Path copy = Files.copy(entry, folder.resolve(entry.toString()));
        Files.setPosixFilePermissions(copy, Files.getPosixFilePermissions(entry));
      }
    }
  }

  @Test
  public void itFitsThePhantom() throws Exception {
    assertEquals("FIDMap " + VERSION + "\n", shell("\"$0\" --version").succeeded());
    String summary = shell("\"$0\" fit \"${0%/*}/test-data/phantom.nii.gz\" --out out").succeeded();
    assertTrue(summary, summary.contains("NAA"));
    assertTrue(Files.size(folder.resolve("out/report.html")) > 0);
  }

  @Test
  public void accentsWorkInTheCLocale() throws Exception {
    String script =
        """
        name=$(printf 'sc\\303\\241n') && mkdir "$name" && cd "$name" &&
        "$0" simulate "$name.nii" --size 1 && "$0" fit "$name.nii" --out "$name" &&
        test -s "$name/components.csv" && cd .. && rm -r "$name"
        """;
    assertTrue(shell(script).succeeded().contains("Wrote scán;"));
  }

  @Test
  public void aScanLargerThanTheHeapIsSimulated() throws Exception {
    shell("JAVA_OPTS=-Xmx48m \"$0\" simulate large.nii --size 64 --slices 2 --points 1024")
        .succeeded();
    assertTrue(Files.size(folder.resolve("large.nii")) > 64 << 20);
  }

  @Test
  public void everyLibraryHasItsLicence() throws IOException {
    String notices = Files.readString(home.resolve("licences/THIRD-PARTY.txt"));
    for (String subfolder : List.of("jars", "lib")) {
      try (Stream<Path> files = Files.list(home.resolve(subfolder))) {
        for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).toList()) {
          String library = home.relativize(jar).toString().replaceFirst("-\\d.*", "");
          assertTrue(library, notices.contains(library + " "));
        }
      }
    }
    Path apache = home.resolve("licences/commons-math3/META-INF/LICENSE.txt");
    assertTrue(Files.readString(apache).contains("Version 2.0, January 2004"));
  }

  private static Invocation shell(String script) throws IOException, InterruptedException {
    ProcessBuilder process = Invocation.process(folder, "sh", "-c", script, home.resolve("fidmap"));
    process.environment().put("LC_ALL", "C");
    process.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return Invocation.run(process);
  }
}
