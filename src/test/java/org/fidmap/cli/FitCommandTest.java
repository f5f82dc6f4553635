package org.fidmap.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** {@code fidmap fit}, from file to folder. */
public class FitCommandTest {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private Path folder;
  private Path scan;
  private Path out;

  @Before
  public void simulate() {
    folder = temporary.getRoot().toPath();
    scan = folder.resolve("scan.nii");
    out = folder.resolve("my result");
    Invocation.of("simulate", scan, "--size", 3, "--frames", 2).succeeded();
  }

  @Test
  public void theSummaryHasThePreparationAndTheLines() {
    Invocation fit = Invocation.of("fit", scan, "--out", out);
    for (String part : List.of("3 x 3 x 1", "repeats", "NAA", "Cho", out.toString())) {
      assertTrue(fit.out(), fit.succeeded().contains(part));
    }
    assertEquals(fit.err(), 1, fit.err().lines().count());
  }

  @Test
  public void aSettingsFileRepeatsARunAndFlagsWinOverIt() throws IOException {
    Invocation.of("fit", scan, "--out", out, "--keep-frames", "--max-ppm", 2.5).succeeded();
    Path settings = out.resolve("settings.json");
    String first = components(out);
    assertEquals(first, fitted("again", "--settings", settings));
    String averaged = fitted("averaged", "--settings", settings, "--keep-frames=false");
    assertNotEquals(first, averaged);
    assertEquals(averaged, fitted("plain", "--max-ppm", 2.5));
  }

  @Test
  public void aTableOfNamesReplacesTheBuiltInOne() throws IOException {
    Path names = Files.writeString(folder.resolve("names.csv"), "name,ppm\nAcetyl,2.01\n");
    String table = fitted("named", "--names", names);
    assertTrue(table.contains(",Acetyl,"));
    assertFalse(table.contains(",Cho,"));
  }

  @Test
  public void aWaterReferenceFromAnotherScansSettingsIsPointedOut() {
    Path other = folder.resolve("other.nii");
    Invocation.of("simulate", other, "--size", 3, "--seed", 2).succeeded();
    Invocation.of("fit", scan, "--out", out, "--water-reference", other).succeeded();
    for (Path input : List.of(scan, other)) {
      String summary =
          Invocation.of("fit", input, "--settings", out, "--out", input + ".result").succeeded();
      assertEquals(summary, input.equals(other), summary.contains("settings of another scan"));
    }
  }

  @Test
  public void theFolderIsCheckedBeforeTheScanIsRead() {
    Invocation.of("fit", scan).refused("--out");
    Invocation.of("fit", scan, "--out", out).succeeded();
    Invocation.of("fit", folder.resolve("absent.nii"), "--out", out).refused(out, "--overwrite");
    Invocation.of("fit", scan, "--out", out, "--overwrite").succeeded();
  }

  @Test
  public void badInputLeavesNoFolder() throws IOException {
    Path cut =
        Files.write(folder.resolve("cut.nii"), Arrays.copyOf(Files.readAllBytes(scan), 3000));
    Invocation.of("fit", cut, "--out", out).refused(cut);
    for (String flag : List.of("--mask", "--names", "--water-reference", "--settings")) {
      Invocation.of("fit", scan, "--out", out, flag, cut).refused(cut);
    }
    assertFalse(Files.exists(out));
  }

  private String fitted(String name, Object... options) throws IOException {
    Object[] words =
        Arrays.copyOf(
            new Object[] {"fit", scan, "--out", folder.resolve(name)}, 4 + options.length);
    System.arraycopy(options, 0, words, 4, options.length);
    Invocation.of(words).succeeded();
    return components(folder.resolve(name));
  }

  private static String components(Path result) throws IOException {
    return Files.readString(result.resolve("components.csv"));
  }
}
