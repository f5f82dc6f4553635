package org.fidmap.run;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fidmap.io.nifti.NiftiMrsWriter;
import org.fidmap.io.nifti.NiftiVolumes;
import org.fidmap.io.nifti.Volume;
import org.fidmap.io.result.ResultFolder;
import org.fidmap.io.result.StoredResult;
import org.fidmap.option.FitOptions;
import org.fidmap.option.PreparationOptions;
import org.fidmap.option.RunOptions;
import org.fidmap.option.Settings;
import org.fidmap.option.SimulateOptions;
import org.fidmap.phantom.Phantoms;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Progress;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** A result holds no folder names, finds its files again, and does not replace them. */
public class RecordedFilesTest {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private final Scan scan = Phantoms.of(Settings.DEFAULTS.with(SimulateOptions.SIZE, "2")).scan();
  private Path root;
  private Path patient;
  private Settings settings;

  @Before
  public void makeStudy() throws IOException {
    root = temporary.getRoot().toPath();
    patient = Files.createDirectories(root.resolve("study/Erika"));
    NiftiMrsWriter.write(scan, patient.resolve("scan.nii"));
    mask(patient.resolve("mask.nii"), 1, 1, 0, 0);
    settings =
        Settings.DEFAULTS
            .with(FitOptions.MASK, "" + patient.resolve("mask.nii"))
            .with(RunOptions.OUT, "" + root.resolve("study/out"));
  }

  @Test
  public void noFileOfAResultNamesAFolder() throws IOException {
    Path water = Files.createDirectory(patient.resolve("Erika water"));
    NiftiMrsWriter.write(scan, water.resolve("w.nii"));
    Path alone = Files.createDirectory(patient.resolve("Erika scan"));
    NiftiMrsWriter.write(scan, alone.resolve("s.nii"));
    FitRun.ofFile(alone, settings.with(PreparationOptions.WATER_REFERENCE, "" + water))
        .run(Progress.NONE);
    try (Stream<Path> files = Files.walk(root.resolve("study/out"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertFalse(
            "" + file, Files.readString(file, StandardCharsets.ISO_8859_1).contains("Erika"));
      }
    }
    assertEquals(
        "" + alone.resolve("s.nii"), ResultFolder.read(root.resolve("study/out")).origin().path());
  }

  @Test
  public void pathsAreRecordedOnRequest() throws IOException {
    fit(settings.with(FitOptions.RECORD_PATHS, "true"));
    assertTrue(Files.readString(root.resolve("study/out/settings.json")).contains("Erika"));
  }

  @Test
  public void filesAreFoundAfterTheResultOrTheWholeStudyHasMoved() throws IOException {
    FitRun.Outcome done = fit(settings);
    Path away =
        Files.move(
            root.resolve("study/out"), temporary.newFolder("a", "b").toPath().resolve("out"));
    assertEquals("" + patient.resolve("scan.nii"), ResultFolder.read(away).origin().path());

    Files.move(away, root.resolve("study/out"));
    Path moved = Files.move(root.resolve("study"), root.resolve("a/archive"));
    StoredResult stored = ResultFolder.read(moved.resolve("out"));
    assertEquals(
        "" + moved.resolve("Erika/mask.nii"), stored.fit().settings().text(FitOptions.MASK));
    Scan again = FitRun.reopen(stored.origin(), stored.fit().settings(), Progress.NONE);
    assertArrayEquals(done.prepared().fid(1, 0).real(), again.fid(1, 0).real(), 0);
  }

  @Test
  public void anotherFileOfTheSameNameIsNotTaken() throws IOException {
    fit(settings);
    Files.delete(patient.resolve("mask.nii"));
    mask(root.resolve("study/mask.nii"), 0, 0, 1, 1);
    Settings repeat = Settings.DEFAULTS.with(RunOptions.SETTINGS, "" + root.resolve("study/out"));
    String message = assertThrows(InputException.class, () -> fit(repeat)).getMessage();
    assertTrue(message, message.startsWith("mask.nii, which an earlier fit used"));
  }

  @Test
  public void overwritingSparesTheFilesThatTheFitReads() throws IOException {
    fit(settings);
    Path out = root.resolve("study/out");
    Settings again = settings.with(RunOptions.OVERWRITE, "true");
    Settings ownMask =
        again.with(FitOptions.MASK, "" + out.resolve("maps/voxel/line_count.nii.gz"));
    for (Runnable run :
        List.<Runnable>of(
            () -> fit(ownMask), () -> FitRun.ofFile(out.resolve("prepared-scan.nii"), again))) {
      assertTrue(
          assertThrows(InputException.class, run::run).getMessage().contains("would replace"));
    }
    mask(out.resolve("mine.nii"), 1, 0, 0, 0);
    assertFalse(
        fit(again.with(FitOptions.MASK, "" + out.resolve("mine.nii")))
            .fit()
            .voxel(1, 0)
            .searched());
  }

  private FitRun.Outcome fit(Settings given) {
    return FitRun.ofFile(patient.resolve("scan.nii"), given).run(Progress.NONE);
  }

  private void mask(Path file, float... values) throws IOException {
    NiftiVolumes.write(new Volume(scan.grid(), 1, values), file);
  }
}
