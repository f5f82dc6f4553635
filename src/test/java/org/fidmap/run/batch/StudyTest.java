package org.fidmap.run.batch;

import static org.fidmap.run.batch.Studies.scan;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeTrue;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fidmap.SharedData;
import org.fidmap.io.nifti.NiftiVolumes;
import org.fidmap.io.nifti.Volume;
import org.fidmap.option.ScanOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Grid;
import org.fidmap.signal.Progress;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Which files of a folder are scans, and where their results go. */
public class StudyTest {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private Path root;

  @Before
  public void setRoot() {
    root = temporary.getRoot().toPath();
  }

  @Test
  public void otherFilesArePassedOverButDamagedScansAreNot() throws IOException {
    scan(root.resolve("a.nii"), 1);
    scan(root.resolve(".hidden/b.nii"), 1);
    NiftiVolumes.write(
        new Volume(Grid.unlocated(1, 1, 1), 1, new float[1]), root.resolve("t1.nii"));
    Files.writeString(root.resolve("notes.txt"), "Moved during the scan.");
    Files.writeString(root.resolve("statistics.rda"), "RDX3\n");
    Files.writeString(root.resolve("empty.nii.gz"), "");
    Files.writeString(root.resolve("junk.IMA"), "<html>Not found</html>");
    Files.createSymbolicLink(root.resolve("gone.nii"), root.resolve("nowhere"));
    assertEquals(
        List.of("a.nii>a", "empty.nii.gz>empty", "gone.nii>gone", "junk.IMA>junk"),
        found(Settings.DEFAULTS));
    assertEquals(
        "[notes.txt, statistics.rda, t1.nii]",
        Study.find(root, Settings.DEFAULTS, Progress.NONE).others().toString());
  }

  @Test
  public void aBareTableIsAScanOnlyWithADwellTime() throws IOException {
    Files.writeString(root.resolve("fid.txt"), "1.5 0.25\n".repeat(64));
    assertEquals(List.of(), found(Settings.DEFAULTS));
    assertEquals(List.of("fid.txt>fid"), found(Settings.DEFAULTS.with(ScanOptions.DWELL, "1e-3")));
  }

  @Test
  public void resultsNeverShareAFolder() throws IOException {
    for (String name :
        List.of(
            "a.nii", "A.nii.gz", "b.nii", "b/c.nii", "1.2.7", "index.html.nii", "summary.csv")) {
      scan(root.resolve(name), 1);
    }
    assertEquals(
        List.of(
            "1.2.7>1.2.7",
            "A.nii.gz>A.nii.gz",
            "a.nii>a.nii",
            "b.nii>b.nii",
            "index.html.nii>index.html.nii",
            "summary.csv>summary",
            "b/c.nii>b/c"),
        found(Settings.DEFAULTS));
  }

  @Test
  public void namesInAnotherEncodingGetFoldersOfTheirOwn() throws IOException {
    assumeTrue("only Linux allows such names", System.getProperty("os.name").equals("Linux"));
    for (String name : List.of("Ren%E9.nii", "Ren%E8.nii")) {
      Files.createFile(Path.of(URI.create(root.toUri() + name)));
    }
    assertEquals(
        List.of("Ren%E8.nii", "Ren%E9.nii"),
        found(Settings.DEFAULTS).stream()
            .map(scan -> scan.substring(scan.indexOf('>') + 1))
            .toList());
  }

  @Test
  public void linksAreFollowedButNotInCircles() throws IOException {
    scan(root.resolve(".store/a.nii"), 1);
    Files.createSymbolicLink(root.resolve("linked"), root.resolve(".store"));
    Files.createSymbolicLink(root.resolve(".store/up"), root);
    assertEquals(List.of("linked/a.nii>linked/a"), found(Settings.DEFAULTS));
  }

  @Test
  public void realPairsFoldersAndReferencesAreOneScanEach() {
    root = SharedData.file("real");
    List<String> found = found(Settings.DEFAULTS);
    assertEquals(
        List.of(
            "philips-sdat/brain-1h-mrsi.SDAT+philips-sdat/brain-1h-mrsi-water.SDAT>philips-sdat/brain-1h-mrsi"),
        found.stream().filter(scan -> scan.startsWith("philips-sdat/brain-1h")).toList());
    assertEquals(2, found.stream().filter(scan -> scan.startsWith("bruker/")).count());
    assertTrue(found.contains("varian/brain-svs-7t.fid/fid>varian/brain-svs-7t.fid/fid"));
  }

  private List<String> found(Settings settings) {
    return Study.find(root, settings, Progress.NONE).scans().stream()
        .map(scan -> scan.name() + scan.water().map(w -> "+" + w).orElse("") + ">" + scan.result())
        .toList();
  }
}
