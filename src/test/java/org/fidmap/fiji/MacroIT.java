package org.fidmap.fiji;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeFalse;

import java.awt.GraphicsEnvironment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Macros in a real ImageJ that has the packaged jar. */
public class MacroIT {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private PlainImageJ imageJ;
  private Path work;
  private Path scan;

  @Before
  public void installAndSimulate() throws Exception {
    assumeFalse("ImageJ needs a display; try xvfb-run", GraphicsEnvironment.isHeadless());
    imageJ = new PlainImageJ(folder.newFolder("ImageJ").toPath());
    work = folder.newFolder("my work").toPath();
    scan = Files.createDirectory(work.resolve("study")).resolve("my scan.nii");
    imageJ.commandLine("simulate", scan.toString(), "--size", "6");
  }

  /** The macro, with $ standing for the work folder. */
  private String here(String macro) {
    return macro.replace("$", work.toString().replace('\\', '/'));
  }

  private String components(String result) throws Exception {
    return Files.readString(work.resolve(result).resolve("components.csv"));
  }

  private String example(String name, String argument) {
    String file = Path.of("docs", "examples", name).toAbsolutePath().toString().replace('\\', '/');
    return "runMacro(\"" + file + "\", \"" + here(argument) + "\");\n";
  }

  @Test
  public void aMacroWritesTheComponentsOfTheCommandLine() throws Exception {
    imageJ.commandLine("fit", scan.toString(), "--out", work.resolve("expected").toString());
    String log =
        imageJ.withWindows(
            here(
                """
                run("Open Spectroscopy...", "input=[$/study/my scan.nii]");
                id = getImageID();
                run("Fit Line Shapes...", "out=[$/macro result]");
                getPixelSize(unit, width, height);
                print("front: " + getTitle() + " in " + unit + "; rows: " + nResults + ";");
                selectImage(id);
                saveAs("Tiff", "$/saved.tif");
                close("*");
                open("$/saved.tif");
                run("Fit Line Shapes...", "out=[$/from tiff]");
                close("*");
                run("Clear Results");
                run("Open Results...", "input=[$/expected]");
                print("reopened: " + getTitle() + "; rows: " + nResults + ";");
                """));
    String expected = components("expected");
    long rows = expected.lines().count() - 1;
    assertTrue(rows > 30);
    assertEquals(expected, components("macro result"));
    assertEquals(expected, components("from tiff"));
    assertTrue(log, log.contains("front: my scan amplitude in mm; rows: " + rows + ";"));
    assertTrue(log, log.contains("reopened: my scan amplitude; rows: " + rows + ";"));
  }

  @Test
  public void theExampleMacrosRunInBatchMode() throws Exception {
    Files.write(work.resolve("study/cut.nii"), Arrays.copyOf(Files.readAllBytes(scan), 3000));
    String output =
        imageJ.inBatchMode(
            example("fit-one-scan.ijm", "$/study/my scan.nii|$/one [1]")
                + example("fit-folder.ijm", "$/study|$/all"));
    assertTrue(
        output, output.matches("(?s).*NAA is in [1-9]\\d* voxels, with a mean width of \\d.*"));
    assertTrue(components("one [1]").contains(",NAA,"));
    assertTrue(output, output.contains("only 1 of 2 scans have a result"));
    assertTrue(Files.readString(work.resolve("all/summary.csv")).contains(",NAA,"));
  }

  @Test
  public void aWrongKeyOrValueStopsTheMacro() throws Exception {
    String[][] cases = {
      {"max_line=3", "Unknown key 'max_line'"}, {"test_level=abc", "not a number"}
    };
    for (String[] wrong : cases) {
      String output =
          imageJ.inBatchMode(
              "run(\"Simulate Spectroscopy...\", \"size=2\");\n"
                  + ("run(\"Fit Line Shapes...\", \"" + wrong[0] + "\");\n")
                  + "print(\"went\" + \" on\");");
      assertTrue(output, output.contains(wrong[1]));
      assertFalse(output, output.contains("went on"));
    }
  }
}
