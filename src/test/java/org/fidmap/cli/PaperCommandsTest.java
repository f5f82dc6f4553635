package org.fidmap.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.fidmap.experiment.Experiment;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** {@code fit --method paper} and {@code experiment}. */
public class PaperCommandsTest {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  @Test
  public void thePapersMethodLeavesItsStepsInTheResult() throws IOException {
    Path scan = path("scan.nii");
    Invocation.of("simulate", scan, "--phantom", "paper", "--size", 1, "--noise", 0.01).succeeded();
    Invocation.of("fit", scan, "--out", path("out"), "--raw", "--method", "paper").succeeded();
    String decisions = Files.readString(path("out/decisions.csv"));
    for (String step : List.of("sure-ir", "sinusoid-fit", "d-sure", "lorentzian-fit", "recheck")) {
      assertTrue(decisions, decisions.contains("," + step + ","));
    }
  }

  @Test
  public void theExperimentDrawsFourFiguresAndFindsTheDecaysBias() throws Exception {
    Invocation.of("experiment", "--out", path("new/figures"), "--trials", 20).succeeded();
    Path out = path("new/figures");
    List<String> figures = Experiment.fileNames().stream().filter(n -> n.endsWith(".svg")).toList();
    assertEquals(4, figures.size());
    for (String name : figures) {
      var svg =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(out.resolve(name).toFile());
      assertEquals(2, svg.getDocumentElement().getElementsByTagName("svg").getLength());
    }
    assertEquals(1.54e-3, number(out.resolve("bias.csv"), "step 3 decay,voigt,all,", 4), 5e-5);
    Path errors = out.resolve("decay-rmse.csv");
    double bound = number(errors, "Quadratic decay,bound: voigt,", 3);
    assertEquals(3.9e-8, bound, 0.2e-8);
    assertEquals(bound, number(errors, "Quadratic decay,paper: voigt,", 3), bound / 2);
  }

  @Test
  public void theExperimentIsTheSameAtAnyThreadCountAndReplacesNothingUnasked() throws IOException {
    Path out = path("out");
    Invocation.of("experiment", "--out", out, "--trials", 3, "--threads", 1).succeeded();
    String first = Files.readString(out.resolve("bias.csv"));
    Invocation.of("experiment", "--out", out).refused("--overwrite");
    Invocation.of("experiment", "--out", out.resolve("bias.csv")).refused("no folder");
    Invocation.of("experiment", "--out", out, "--trials", 3, "--threads", 3, "--overwrite")
        .succeeded();
    assertEquals(first, Files.readString(out.resolve("bias.csv")));
  }

  private Path path(String name) {
    return temporary.getRoot().toPath().resolve(name);
  }

  /** A cell of the first row that starts so. */
  private static double number(Path table, String start, int column) throws IOException {
    String row =
        Files.readAllLines(table).stream()
            .filter(line -> line.startsWith(start))
            .findFirst()
            .orElseThrow();
    return Double.parseDouble(row.split(",", -1)[column]);
  }
}
