package org.fidmap.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The arguments and exit status of {@code fidmap batch}. */
public class BatchCommandTest {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private Path study;
  private Path out;

  @Before
  public void makeStudy() throws IOException {
    study = temporary.newFolder("study").toPath();
    out = study.resolveSibling("out");
    Invocation.of("simulate", study.resolve("a.nii"), "--size", 1).succeeded();
  }

  @Test
  public void theStatusSaysWhetherEveryScanHasAResult() throws IOException {
    assertEquals(1, Invocation.of("batch", study, "--out", out, "--gather").status());
    Invocation.of("batch", study, "--out", out, "--shard", "1/3").succeeded();
    Invocation.of("batch", study, "--out", out, "--shard", "3/3").succeeded();
    Invocation.of("batch", study, "--out", out, "--gather").succeeded();
    Files.createFile(study.resolve("b.nii"));
    Invocation broken = Invocation.of("batch", study, "--out", out);
    assertEquals(2, broken.status());
    assertTrue(broken.out(), broken.out().contains("b.nii: broken"));
  }

  @Test
  public void wrongUsageMakesNoFolder() {
    for (String shard : List.of("0/2", "3/2", "1", "a/b")) {
      Invocation.of("batch", study, "--out", out, "--shard", shard).refused("--shard", shard);
    }
    Invocation.of("batch", study).refused("--out");
    Invocation.of("batch", study, "--out", out, "--gather", "--slurm").refused("give one");
    Invocation.of("batch", study, "--out", out, "--", "--time=5").refused("--slurm");
    Invocation.of("batch", study, "--out", out, "--tasks", 5).refused("--slurm");
    Invocation.of("batch", study, "--out", out, "--water-reference", "w").refused("--water-ref");
    for (String flag : List.of("--mask", "--names", "--prior", "--settings")) {
      Invocation.of("batch", study, "--out", out, flag, "absent").refused("absent");
    }
    assertFalse(Files.exists(out));
  }

  @Test
  public void whatFollowsTwoDashesIsForSbatch() {
    String[] words = {"study", "--slurm", "--", "--out=x", "-p", "short"};
    assertEquals(
        List.of("study", "--out=x", "-p", "short"),
        Parser.parse(new BatchCommand().usage(), words).orElseThrow().operands());
  }
}
