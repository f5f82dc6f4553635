package org.fidmap.run.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fidmap.option.BatchOptions;
import org.fidmap.option.ScanOptions;
import org.fidmap.option.Settings;
import org.fidmap.signal.InputException;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** What is handed to sbatch. src/test/slurm/run checks the same against a real Slurm. */
public class SlurmJobsTest {
  private static final List<String> PRINT_ARGUMENTS = List.of("printf", "%s\\n");

  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private final List<List<String>> calls = new ArrayList<>();
  private Batch batch;

  @Before
  public void makeStudy() throws IOException {
    Path study = temporary.newFolder("a $(exit 3) `b`; 'c\"").toPath();
    for (int i = 0; i < 3; i++) {
      Studies.scan(study.resolve(i + ".nii"), i);
    }
    Settings settings =
        Settings.DEFAULTS.with(BatchOptions.TASKS, "2").with(ScanOptions.CENTRE_PPM, "-1");
    batch = Studies.batch(study, study.resolve("out"), settings);
  }

  @Test
  public void theSummaryWaitsForTheArrayAndBothGetTheUsersOptions() {
    SlurmJobs jobs = submit("-p", "short");
    assertEquals(List.of("41", "42"), List.of(jobs.arrayId(), jobs.gatherId()));
    assertTrue(calls.get(0).containsAll(List.of("-p", "short", "--array=1-2")));
    assertTrue(calls.get(1).containsAll(List.of("-p", "short", "--dependency=afterany:41")));
  }

  @Test
  public void namesReachTheTaskAsPlainArguments() throws Exception {
    assumeTrue("jobs need a POSIX shell", Files.isExecutable(Path.of("/bin/sh")));
    String script = submit().logs().resolve("job.sh").toString();
    List<String> command = new ArrayList<>(List.of("/bin/sh"));
    command.addAll(calls.get(0).subList(calls.get(0).indexOf(script), calls.get(0).size()));
    ProcessBuilder task = new ProcessBuilder(command);
    task.environment().put("SLURM_ARRAY_TASK_ID", "2");
    task.environment().put("SLURM_CPUS_PER_TASK", "3");
    assertEquals(
        List.of(
            "batch",
            batch.root().toString(),
            "--out=" + batch.out().path(),
            "--centre-ppm=-1",
            "--shard",
            "2/2",
            "--threads",
            "3"),
        new String(task.start().getInputStream().readAllBytes(), UTF_8).lines().toList());
  }

  @Test
  public void optionsThatWouldLoseScansAreRefused() {
    for (String option : List.of("--array=1", "-a1", "--wrap", "second-study")) {
      assertThrows(option, InputException.class, () -> submit(option));
    }
    assertEquals(List.of(), calls);
  }

  @Test
  public void aRefusalIsPassedOn() {
    InputException refusal =
        assertThrows(
            InputException.class,
            () -> SlurmJobs.submit(batch, PRINT_ARGUMENTS, List.of(), words -> "no partition 7\n"));
    assertTrue(refusal.getMessage().endsWith("no partition 7"));
  }

  private SlurmJobs submit(String... options) {
    return SlurmJobs.submit(
        batch,
        PRINT_ARGUMENTS,
        List.of(options),
        words -> {
          calls.add(words);
          return "sbatch: you have 5 jobs\n" + (40 + calls.size()) + ";cluster\n";
        });
  }
}
