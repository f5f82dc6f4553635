package org.fidmap.run.batch;

import static org.fidmap.run.batch.Studies.batch;
import static org.fidmap.run.batch.Studies.scan;
import static org.fidmap.run.batch.Studies.states;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.fidmap.io.result.SettingsFile;
import org.fidmap.option.BatchOptions;
import org.fidmap.option.FitOptions;
import org.fidmap.option.PreparationOptions;
import org.fidmap.option.RunOptions;
import org.fidmap.option.Settings;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Progress;
import org.fidmap.text.Csv;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** A study of three scans, of which the second is cut short. */
public class BatchTest {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private Path study;
  private Path out;

  @Before
  public void makeStudy() throws IOException {
    study = makeStudy("study");
    out = study.resolve("results");
  }

  @Test
  public void aBrokenScanIsReportedAndStopsNoOther() {
    assertEquals(List.of("a.nii FITTED", "b.nii BROKEN", "c/d.nii FITTED"), run(Settings.DEFAULTS));
    assertTrue(Files.exists(out.resolve("c/d/components.csv")));
    assertFalse(Files.exists(out.resolve("b")));
    assertEquals("broken", cell("b.nii", "", "status"));
    assertTrue(cell("b.nii", "", "message").startsWith("the header announces"));
    assertEquals(1.05, Double.parseDouble(cell("c/d.nii", "NAA", "median_amplitude")), 0.1);
    assertEquals(3.21, Double.parseDouble(cell("a.nii", "Cho", "ppm")), 0.02);
  }

  @Test
  public void aScanInAFormatWithoutAReaderIsAFailure() throws IOException {
    Files.writeString(study.resolve("P12345.7"), " ".repeat(34) + "GE_MED_NMR");
    for (String method : List.of("PRESS", "RARE")) {
      Path folder = Files.createDirectory(study.resolve(method));
      Files.writeString(folder.resolve("method"), "##$Method=<Bruker:" + method + ">\n");
      Files.write(folder.resolve("fid"), new byte[64]);
    }
    assertEquals(
        List.of(
            "P12345.7 BROKEN",
            "a.nii FITTED",
            "b.nii BROKEN",
            "PRESS/method BROKEN",
            "c/d.nii FITTED"),
        run(Settings.DEFAULTS));
    assertTrue(cell("PRESS/method", "", "message").contains("ParaVision"));
  }

  @Test
  public void aResultThatAnotherRunIsWritingIsNotRecordedAsBroken() {
    Batch second = batch(study, out, Settings.DEFAULTS);
    List<ScanReport> meanwhile = Collections.synchronizedList(new ArrayList<>());
    AtomicBoolean met = new AtomicBoolean();
    Progress interrupting =
        (stage, done, total) -> {
          if (Files.exists(out.resolve(".a.fidmap-partial")) && !met.getAndSet(true)) {
            meanwhile.addAll(second.fit(Shard.parse("1/3"), Progress.NONE, report -> {}));
          }
        };
    batch(study, out, Settings.DEFAULTS).fit(Shard.parse("1/3"), interrupting, report -> {});
    assertEquals(List.of("a.nii MISSING"), states(meanwhile));
    assertEquals("a.nii UP_TO_DATE", states(second.gather(Progress.NONE)).get(0));
  }

  @Test
  public void aSecondRunFitsOnlyWhatChanged() throws IOException {
    scan(study.resolve("b.nii"), 2);
    run(Settings.DEFAULTS);
    scan(study.resolve("a.nii"), 9);
    Settings threads = Settings.DEFAULTS.with(RunOptions.THREADS, "1");
    assertEquals(List.of("a.nii FITTED", "b.nii UP_TO_DATE", "c/d.nii UP_TO_DATE"), run(threads));
    scan(study.resolve("c/d_water.nii"), 4);
    Files.delete(out.resolve("b/voxels.csv"));
    assertEquals(List.of("a.nii UP_TO_DATE", "b.nii FITTED", "c/d.nii FITTED"), run(threads));
    List<String> all = List.of("a.nii FITTED", "b.nii FITTED", "c/d.nii FITTED");
    assertEquals(all, run(threads.with(BatchOptions.OVERWRITE, "true")));
    assertEquals(all, run(threads.with(FitOptions.TEST_LEVEL, "0.01")));
  }

  @Test
  public void shardsElsewhereAndInAnyOrderGiveTheSameSummary() throws IOException {
    run(Settings.DEFAULTS);
    Path elsewhere = temporary.getRoot().toPath().resolve("cluster");
    Batch batch = batch(makeStudy("copy"), elsewhere, Settings.DEFAULTS);
    batch.fit(Shard.parse("2/2"), Progress.NONE, report -> {});
    assertEquals(
        List.of("a.nii MISSING", "b.nii BROKEN", "c/d.nii MISSING"),
        states(batch.gather(Progress.NONE)));
    batch.fit(Shard.parse("1/2"), Progress.NONE, report -> {});
    batch.gather(Progress.NONE);
    for (String name : List.of("summary.csv", "index.html")) {
      assertEquals(Files.readString(out.resolve(name)), Files.readString(elsewhere.resolve(name)));
    }
  }

  @Test
  public void anOutdatedResultIsNeverSummarised() throws IOException {
    run(Settings.DEFAULTS);
    scan(study.resolve("a.nii"), 9);
    batch(study, out, Settings.DEFAULTS).gather(Progress.NONE);
    assertEquals("missing", cell("a.nii", "", "status"));
  }

  @Test
  public void theWaterReferenceOfASettingsFileGoesToNoOtherScan() throws IOException {
    Path water = scan(study.resolve("a_water.nii"), 4);
    run(Settings.DEFAULTS);
    Path settings = out.resolve("a/settings.json");
    assertTrue(Files.isSameFile(water, Path.of(waterOf("a"))));
    assertEquals(
        List.of("a.nii UP_TO_DATE", "b.nii BROKEN", "c/d.nii UP_TO_DATE"),
        run(Settings.DEFAULTS.with(RunOptions.SETTINGS, settings.toString())));
    assertEquals("", waterOf("c/d"));
    assertEquals("a_water.nii", cell("a.nii", "NAA", "water_reference"));
  }

  @Test
  public void namesStayTextInTheSummaryAndTheIndex() throws IOException {
    scan(study.resolve("=1+2 <b>#%.nii"), 5);
    run(Settings.DEFAULTS);
    assertEquals("ok", cell("'=1+2 <b>#%.nii", "NAA", "status"));
    String index = Files.readString(out.resolve("index.html"));
    assertTrue(index.contains("\"%3D1%2B2%20%3Cb%3E%23%25/report.html\">=1+2 &lt;b&gt;#%.nii<"));
  }

  @Test
  public void theUsersFilesAreNeverReplaced() throws IOException {
    Path mine = Files.writeString(Files.createDirectory(out).resolve("summary.csv"), "mine");
    assertThrows(InputException.class, () -> run(Settings.DEFAULTS));
    assertEquals("mine", Files.readString(mine));
    assertThrows(InputException.class, () -> batch(study, study.resolve("."), Settings.DEFAULTS));
  }

  @Test
  public void cancellingStopsTheBatchRatherThanOneScan() {
    Batch batch = batch(study, out, Settings.DEFAULTS);
    Progress cancel =
        (stage, done, total) -> {
          if (done > 0) {
            throw new CancellationException();
          }
        };
    assertThrows(CancellationException.class, () -> batch.run(cancel, report -> {}));
    assertEquals("a.nii MISSING", states(batch.gather(Progress.NONE)).get(0));
  }

  private Path makeStudy(String name) throws IOException {
    Path folder = temporary.getRoot().toPath().resolve(name);
    byte[] whole = Files.readAllBytes(scan(folder.resolve("a.nii"), 1));
    Files.write(folder.resolve("b.nii"), Arrays.copyOf(whole, 2000));
    scan(folder.resolve("c/d.nii"), 3);
    return folder;
  }

  private List<String> run(Settings settings) {
    return states(batch(study, out, settings).run(Progress.NONE, report -> {}));
  }

  private String waterOf(String result) {
    return SettingsFile.read(out.resolve(result)).text(PreparationOptions.WATER_REFERENCE);
  }

  private String cell(String scan, String line, String column) {
    List<Csv.Row> rows = Csv.read(out.resolve("summary.csv"));
    List<String> header = rows.get(0).cells();
    return rows.stream()
        .filter(row -> row.cell(0).equals(scan) && row.cell(header.indexOf("line")).equals(line))
        .findFirst()
        .orElseThrow()
        .cell(header.indexOf(column));
  }
}
