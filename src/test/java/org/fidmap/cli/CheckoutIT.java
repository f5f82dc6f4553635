package org.fidmap.cli;

import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The launcher and the manual's Java example, on the jars that Maven has just built. */
public class CheckoutIT {
  private static final Path CHECKOUT = Path.of("").toAbsolutePath();

  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  @Test
  public void theLauncherFitsThePhantomWithoutBuildingAgain() throws Exception {
    assumeTrue("the launcher needs a POSIX shell", Files.isExecutable(Path.of("/bin/sh")));
    Path out = temporary.getRoot().toPath().resolve("out");
    Invocation fit =
        Invocation.run(
            Invocation.process(
                CHECKOUT, "./fidmap", "fit", "test-data/phantom.nii.gz", "--out", out));
    assertTrue(fit.out(), fit.succeeded().contains("NAA"));
    assertFalse(fit.err(), fit.err().contains("building"));
  }

  @Test
  public void theExampleOfTheApiRuns() throws Exception {
    Path folder = temporary.getRoot().toPath();
    String page = Files.readString(Path.of("docs", "api.md"));
    Files.writeString(folder.resolve("Example.java"), page.split("```(java)?\n", -1)[1]);
    Path phantom = Path.of("test-data", "phantom.nii.gz");
    Files.createDirectory(folder.resolve("test-data"));
    Files.copy(phantom, folder.resolve(phantom));
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    String jars =
        CHECKOUT + "/target/FIDMap_.jar" + File.pathSeparator + CHECKOUT + "/target/lib/*";
    String printed =
        Invocation.run(Invocation.process(folder, java, "-cp", jars, "Example.java")).succeeded();
    assertTrue(printed, printed.contains("NAA (lorentzian) at 2.0"));
    assertTrue(Files.exists(folder.resolve("example-result/components.csv")));
  }
}
