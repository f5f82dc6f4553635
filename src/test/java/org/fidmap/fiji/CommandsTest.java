package org.fidmap.fiji;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotNull;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fidmap.FitResult;
import org.fidmap.SharedData;
import org.fidmap.VoxelCurves;
import org.fidmap.fiji.host.FitLink;
import org.fidmap.fiji.view.MeasureRoi;
import org.fidmap.fiji.view.ShowMap;
import org.fidmap.io.nifti.NiftiMrsWriter;
import org.fidmap.io.result.ResultFolder;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.pipeline.FitCurves;
import org.fidmap.option.RunOptions;
import org.fidmap.option.ScanOptions;
import org.fidmap.option.Settings;
import org.fidmap.option.SimulateOptions;
import org.fidmap.phantom.Phantoms;
import org.fidmap.run.FitRun;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Progress;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.scijava.module.Module;

/** The commands, as scripts run them through SciJava. */
public class CommandsTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();
  @Rule public final Desk desk = new Desk();

  private Path file;

  @Before
  public void writeScanWithRepeats() throws IOException {
    file = folder.newFolder("study").toPath().resolve("a scan.nii");
    Settings phantom =
        Settings.DEFAULTS.with(SimulateOptions.SIZE, "3").with(SimulateOptions.FRAMES, "2");
    NiftiMrsWriter.write(Phantoms.of(phantom).scan(), file);
  }

  private Path out(String name) {
    return folder.getRoot().toPath().resolve(name);
  }

  private String components(String name) throws IOException {
    return Files.readString(out(name).resolve("components.csv"));
  }

  private String componentsOfFile(Settings settings) throws IOException {
    FitRun.ofFile(file, settings.with(RunOptions.OUT, out("expected").toString()))
        .run(Progress.NONE);
    return components("expected");
  }

  private static FitLink link(Module fit) {
    return FitLink.of(Desk.frontMap(fit)).orElseThrow();
  }

  @Test
  public void titlesDifferInBatchModeAsTheyDoWithWindows() throws InterruptedException {
    ImagePlus first = desk.scan(OpenSpectroscopy.class, "input", file);
    assertEquals("a scan-1.nii", desk.scan(OpenSpectroscopy.class, "input", file).getTitle());
    desk.run(FitLineShapes.class, "image", first);
    Module again = desk.run(FitLineShapes.class, "image", first);
    assertEquals("a scan amplitude-1", Desk.frontMap(again).getTitle());
  }

  @Test
  public void aFitOfAnImageEqualsTheFitOfItsFile() throws Exception {
    ImagePlus scan = desk.scan(OpenSpectroscopy.class, "input", file.toFile());
    Module fit = desk.run(FitLineShapes.class, "image", scan, "out", out("image"));
    String expected = componentsOfFile(Settings.DEFAULTS);
    assertEquals(expected, components("image"));
    assertEquals(expected.lines().count() - 1, ((ResultsTable) fit.getOutput("table")).size());
    assertEquals(file.toString(), ResultFolder.read(out("image")).origin().path());
  }

  @Test
  public void correctionsAreMadeOnceWhereverTheyAreGiven() throws Exception {
    String expected =
        componentsOfFile(
            Settings.DEFAULTS
                .with(ScanOptions.CONJUGATE, "true")
                .with(ScanOptions.DEAD_TIME, "0.001"));
    ImagePlus plain = desk.scan(OpenSpectroscopy.class, "input", file);
    ImagePlus mirrored = desk.scan(OpenSpectroscopy.class, "input", file, "conjugate", true);
    ImagePlus[] images = {plain, mirrored, plain.duplicate(), mirrored.duplicate()};
    for (int i = 0; i < images.length; i++) {
      desk.run(
          FitLineShapes.class,
          "image",
          images[i],
          "conjugate",
          true,
          "dead_time",
          0.001,
          "out",
          out("fit" + i));
      assertEquals("image " + i, expected, components("fit" + i));
    }
  }

  @Test
  public void aFileThatWasReplacedIsNotNamedAsTheOrigin() throws Exception {
    ImagePlus scan = desk.scan(OpenSpectroscopy.class, "input", file);
    String expected = componentsOfFile(Settings.DEFAULTS);
    Files.delete(file);
    Files.writeString(file, "something else");
    desk.run(FitLineShapes.class, "image", scan, "out", out("image"));
    assertEquals(expected, components("image"));
    assertFalse(ResultFolder.read(out("image")).origin().hasFile());
  }

  @Test
  public void aSelectionOnAMapConfinesAFitOfItsScan() throws Exception {
    ImagePlus scan = desk.scan(SimulateSpectroscopy.class, "size", 3);
    ImagePlus map = Desk.frontMap(desk.run(FitLineShapes.class, "image", scan));
    map.setRoi(1, 0, 1, 2);
    ScanFit fit = link(desk.run(FitLineShapes.class, "image", map)).fit();
    for (int voxel = 0; voxel < 9; voxel++) {
      assertEquals(voxel != 1 && voxel != 4, fit.voxel(voxel, 0).status() == Status.MASKED);
    }
  }

  @Test
  public void resultsReopenWithTheirSpectraWhereverTheScanIs() throws Exception {
    componentsOfFile(Settings.DEFAULTS);
    // Only small results hold a copy of their scan.
    Files.delete(ResultFolder.read(out("expected")).preparedScan().orElseThrow());
    FitLink reopened = link(desk.run(OpenResults.class, "input", out("expected")));
    assertTrue(reopened.fit().voxel(4, 0).line("NAA").isPresent());
    assertNotNull(reopened.prepared());
    Path moved = Files.move(file, out("moved.nii"));
    assertNull(link(desk.run(OpenResults.class, "input", out("expected"))).prepared());
    assertNotNull(
        link(desk.run(OpenResults.class, "input", out("expected"), "scan", moved)).prepared());
  }

  @Test
  public void aBrokenScanStopsNoBatch() throws Exception {
    Files.write(file.resolveSibling("cut.nii"), Arrays.copyOf(Files.readAllBytes(file), 3000));
    Module batch = desk.run(BatchFitLineShapes.class, "input", file.getParent(), "out", out("all"));
    ResultsTable table = (ResultsTable) batch.getOutput("table");
    assertEquals("[fitted, broken]", Arrays.toString(table.getColumnAsStrings("status")));
  }

  @Test
  public void tooManyRowsGiveATableOfLines() throws Exception {
    ScanFit fit = FitRun.ofFile(file, Settings.DEFAULTS).run(Progress.NONE).fit();
    assertEquals(fit.lines().size(), FitTable.of(fit, 2).size());
  }

  @Test
  public void smallValuesKeepTheirDigitsInTheTable() throws Exception {
    ImagePlus scan = desk.scan(SimulateSpectroscopy.class, "size", 1, "noise", 0.0001);
    ResultsTable table =
        (ResultsTable)
            desk.run(FitLineShapes.class, "image", scan, "basis", "none").getOutput("table");
    double exact = table.getValue("ppm_sd", 0);
    assertTrue(exact > 0 && exact < 1e-3);
    assertEquals(exact, Double.parseDouble(table.getStringValue("ppm_sd", 0)), exact / 100);
  }

  @Test
  public void scriptsHearOfWrongInputs() {
    assertThrows(
        IllegalArgumentException.class, () -> desk.run(SimulateSpectroscopy.class, "sise", 3));
    assertThrows(InputException.class, () -> desk.run(SimulateSpectroscopy.class, "size", 0));
    assertThrows(InputException.class, () -> desk.run(OpenSpectroscopy.class));
  }

  @Test
  public void theOpenerClaimsOnlySpectroscopy() throws Exception {
    componentsOfFile(Settings.DEFAULTS);
    Path numbers = Files.writeString(out("numbers.csv"), "0.5,0.25\n".repeat(512));
    SpectroscopyOpener opener = new SpectroscopyOpener();
    assertTrue(opener.supportsOpen(file.toString()));
    assertTrue(opener.supportsOpen(out("expected").toString()));
    assertFalse(opener.supportsOpen(out("expected/maps/amplitude/NAA.nii.gz").toString()));
    assertFalse(opener.supportsOpen(numbers.toString()));
    assertFalse(opener.supportsOpen(out("absent").toString()));
  }

  @Test
  public void aResultWithoutAFolderIsSavedAfterwards() throws Exception {
    ImagePlus scan = desk.scan(OpenSpectroscopy.class, "input", file);
    ImagePlus map = Desk.frontMap(desk.run(FitLineShapes.class, "image", scan));
    desk.run(SaveResults.class, "image", map, "out", out("later"));
    assertEquals(componentsOfFile(Settings.DEFAULTS), components("later"));
    assertEquals(file.toString(), ResultFolder.read(out("later")).origin().path());
    assertThrows(
        InputException.class, () -> desk.run(SaveResults.class, "image", map, "out", out("later")));
  }

  @Test
  public void aRegionIsMeasuredAlikeBeforeAndAfterReopening() {
    ImagePlus scan = desk.scan(SimulateSpectroscopy.class, "size", 4);
    Module fit = desk.run(FitLineShapes.class, "image", scan, "out", out("fit"), "basis", "none");
    assertSameMeans(fit, new Roi(1, 1, 2, 2));
  }

  @Test
  public void soIsOneOfTheRealBrainGrid() {
    Path brain = SharedData.file("real/philips-sdat/brain-1h-mrsi.SDAT");
    ImagePlus scan = desk.scan(OpenSpectroscopy.class, "input", brain);
    Roi region = new Roi(3, 4, 6, 5);
    scan.setRoi(new Roi(3, 4, 3, 3));
    Path water = brain.resolveSibling("brain-1h-mrsi-water.SDAT");
    assertSameMeans(
        desk.run(FitLineShapes.class, "image", scan, "water_reference", water, "out", out("fit")),
        region);
  }

  private void assertSameMeans(Module fit, Roi region) {
    List<double[]> means = new ArrayList<>();
    for (Module result : List.of(fit, desk.run(OpenResults.class, "input", out("fit")))) {
      ImagePlus map = Desk.frontMap(result);
      map.setRoi((Roi) region.clone());
      Module measured = desk.run(MeasureRoi.class, "image", map);
      double[] column = ((ResultsTable) measured.getOutput("table")).getColumn("mean_spectrum");
      means.add(Arrays.stream(column).filter(Double::isFinite).sorted().toArray());
    }
    assertTrue(means.get(0).length > 20);
    assertArrayEquals(means.get(0), means.get(1), 0);
  }

  @Test
  public void aPathMayBeAnyTextAndAMapOfALaterRatioStillStandsForItsScan() {
    ImagePlus scan = desk.scan(OpenSpectroscopy.class, "input", new StringBuilder(file.toString()));
    ImagePlus map = Desk.frontMap(desk.run(FitLineShapes.class, "image", scan));
    Object ratio = desk.run(ShowMap.class, "image", map, "line", "Cho/NAA").getOutput("map");
    desk.run(
        FitLineShapes.class, "image", ratio, "out", new StringBuilder(out("again").toString()));
    assertEquals("a scan.nii", ResultFolder.read(out("again")).origin().name());
  }

  @Test
  public void tissueOpensOnItsTotalsAndReopensWithTheSameMoleculesAndMeans() {
    ImagePlus scan = desk.scan(SimulateSpectroscopy.class, "phantom", "tissue", "size", 4);
    Module fit = desk.run(FitLineShapes.class, "image", scan, "out", out("fit"));
    List<String> inFront = new ArrayList<>();
    for (Object map : (List<?>) fit.getOutput("maps")) {
      inFront.add(((ImagePlus) map).getStack().getSliceLabel(((ImagePlus) map).getCurrentSlice()));
    }
    assertEquals(List.of("NAA FWHM, Hz", "NAA Class", "tNAA amount, a.u."), inFront);

    FitLink link = link(fit);
    FitCurves drawn = FitCurves.of(link.fit(), 5, link.prepared().fid(5, 0));
    int glutamate =
        link.fit().voxel(5, 0).lines().stream().map(NamedLine::name).toList().indexOf("Glu");
    VoxelCurves reopened = FitResult.open(out("fit")).curves(1, 1, 0, 0);
    for (var curve :
        Map.of("Glu", drawn.lines().get(glutamate), "macromolecules", drawn.macromolecules())
            .entrySet()) {
      double size = Math.sqrt(curve.getValue().energy());
      assertTrue(size > 0);
      for (int n = 0; n < 100; n++) {
        assertEquals(
            curve.getValue().real()[n],
            reopened.fid(curve.getKey()).getAt(n).getRealDouble(),
            1e-4 * size);
      }
    }

    assertSameMeans(fit, new Roi(1, 1, 2, 2));
    ResultsTable region = Analyzer.getResultsTable();
    assertEquals("tNAA amount", region.getStringValue("line", 0));
    assertEquals(1, region.getValue("mean_spectrum", 0) / region.getValue("mean", 0), 0.15);
  }
}
