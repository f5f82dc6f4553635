package org.fidmap.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.fidmap.text.Csv;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** {@code fidmap figure}, also on a cluster node with no fonts and no display. */
public class FigureCommandTest {
  @ClassRule public static final TemporaryFolder FOLDER = new TemporaryFolder();

  private static Path scan;
  private static Path result;

  @BeforeClass
  public static void fit() {
    scan = file("brain.nii");
    result = file("result");
    Invocation.of("simulate", scan, "--size", 8).succeeded();
    Invocation.of("fit", scan, "--out", result, "--basis", "none").succeeded();
  }

  @Test
  public void aRegionsFitIsThatOfItsMean() throws IOException {
    Path svg = file("region.svg");
    Invocation.of("figure", result, svg, "--content", "overview", "--voxels", "3:4,3:4")
        .succeeded();
    assertTrue(Files.readString(svg).contains(">Mean of 4 voxels</text>"));
    assertTrue(Files.readString(svg).contains(">NAA</text>"));
  }

  @Test
  public void aStoredFitOfMoleculesIsDrawnWithItsMolecules() {
    Path head = file("head.nii");
    Path table = file("fit.csv");
    Invocation.of("simulate", head, "--phantom", "tissue", "--size", 6).succeeded();
    Invocation.of("fit", head, "--out", file("head")).succeeded();
    Invocation.of("figure", file("head"), table, "--content", "fit", "--ppm", "0.5:4").succeeded();
    double[] largest = new double[6];
    for (Csv.Row row : Csv.read(table).stream().skip(1).toList()) {
      Arrays.setAll(largest, i -> Math.max(largest[i], Math.abs(Double.parseDouble(row.cell(i)))));
    }
    assertEquals("the residual", 0, largest[3] / largest[1], 0.1);
    assertTrue("the macromolecules", largest[5] / largest[1] > 0.05);
  }

  @Test
  public void noFileIsReplacedUnaskedAndNoTableOfTheResultAtAll() throws IOException {
    Path mine = Files.writeString(file("mine.svg"), "mine");
    Invocation.of("figure", result, mine).refused(mine, "--overwrite");
    Invocation.of("figure", result, mine, "--overwrite", "--maps", "Xyz").refused("'Xyz'", "NAA");
    assertEquals("mine", Files.readString(mine));
    Invocation.of("figure", result, result.resolve("voxels.csv"), "--overwrite").refused("lost");
    Invocation.of("figure", result, file("maps.jpg")).refused("maps.jpg", ".png");
  }

  @Test
  public void aFitAndAnSvgLoadNothingThatNeedsFontsOrADisplay() throws Exception {
    for (List<Object> words :
        List.of(
            List.<Object>of("fit", scan, "--out", file("again"), "--basis", "none"),
            List.<Object>of("figure", result, file("node.svg"), "--content", "overview"))) {
      String classes = Invocation.run(java("-verbose:class", words)).succeeded();
      assertTrue(classes.contains("org.fidmap.io.chart.SvgSurface"));
      assertFalse(Pattern.compile("\\] (java\\.awt|sun\\.font|ij)\\.").matcher(classes).find());
    }
  }

  @Test
  public void aPngIgnoresADisplayThatIsNotThere() throws Exception {
    ProcessBuilder builder = java("-Xshare:auto", List.of("figure", result, file("node.png")));
    builder.environment().put("DISPLAY", "none");
    Invocation.run(builder).succeeded();
    assertEquals(2126, ImageIO.read(file("node.png").toFile()).getWidth());
  }

  private static ProcessBuilder java(String flag, List<Object> words) {
    List<Object> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java"));
    command.addAll(List.of(flag, "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(words);
    return Invocation.process(Path.of("").toAbsolutePath(), command.toArray());
  }

  private static Path file(String name) {
    return FOLDER.getRoot().toPath().resolve(name);
  }
}
