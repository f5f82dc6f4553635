package org.fidmap.cli;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fidmap.FitResult;
import org.fidmap.VoxelLine;
import org.fidmap.io.result.SettingsFile;
import org.fidmap.option.FitOptions;
import org.fidmap.option.PreparationOptions;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** What users stored in format 1 still opens and reruns. These files must never be remade. */
public class StoredFormatsTest {
  private static final Path STORED = Path.of("test-data", "format-1");
  private static final Path RESULT = STORED.resolve("result");

  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  @Test
  public void theResultOpensWhole() throws IOException {
    FitResult stored = FitResult.open(RESULT);
    assertEquals(List.of("NAA", "Cr", "Cho", "Cr2"), stored.lineNames());
    assertEquals(1.58196, stored.derivedMap("NAA/Cr", "ratio").getAt(1, 1, 0, 0).get(), 1e-5);
    Path copy = temporary.getRoot().toPath().resolve("copy");
    stored.save(copy, false);
    for (String table : List.of("components.csv", "voxels.csv", "decisions.csv", "derived.csv")) {
      List<String> before = Files.readAllLines(RESULT.resolve(table));
      List<String> after = Files.readAllLines(copy.resolve(table));
      assertEquals(table, before.size(), after.size());
      for (int row = 0; row < before.size(); row++) {
        assertSameCells(before.get(row).split(","), after.get(row).split(","));
      }
    }
  }

  /** Later versions may add columns, and a derived column may differ in its last digit. */
  private static void assertSameCells(String[] before, String[] after) {
    for (int column = 0; column < before.length; column++) {
      if (!before[column].equals(after[column])) {
        double value = Double.parseDouble(before[column]);
        assertEquals(value, Double.parseDouble(after[column]), 1e-8 * Math.abs(value));
      }
    }
  }

  @Test
  public void theResultBelongsToTheSamplesAsTheyWereExported() {
    assertEquals(true, SettingsFile.read(RESULT).get(PreparationOptions.AS_EXPORTED));
  }

  @Test
  public void theResultsSettingsRerun() {
    assertReruns(RESULT);
  }

  @Test
  public void aUsersSettingsFileReruns() {
    assertReruns(STORED.resolve("settings.json"));
  }

  private void assertReruns(Path settings) {
    Path out = temporary.getRoot().toPath().resolve("again");
    Invocation.of("fit", STORED.resolve("scan.nii.gz"), "--settings", settings, "--out", out)
        .succeeded();
    assertEquals(0.001, SettingsFile.read(out).get(FitOptions.FALSE_ALARM), 0);
    FitResult stored = FitResult.open(RESULT);
    FitResult again = FitResult.open(out);
    assertEquals(stored.lineNames(), again.lineNames());
    for (int voxel = 0; voxel < 36; voxel++) {
      List<VoxelLine> before = stored.lines(voxel % 6, voxel / 6, 0, 0);
      List<VoxelLine> after = again.lines(voxel % 6, voxel / 6, 0, 0);
      assertEquals(before.size(), after.size());
      for (int j = 0; j < before.size(); j++) {
        VoxelLine line = before.get(j);
        assertEquals(
            line.value("amplitude"), after.get(j).value("amplitude"), line.value("amplitude_sd"));
      }
    }
  }
}
