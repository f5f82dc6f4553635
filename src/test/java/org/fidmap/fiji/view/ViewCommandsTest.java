package org.fidmap.fiji.view;

import static org.fidmap.fiji.view.KnownResult.GRID;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertSame;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Roi;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import java.awt.Scrollbar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.fidmap.fiji.Desk;
import org.fidmap.fiji.host.OptionCommand;
import org.fidmap.fiji.view.map.MapImages;
import org.fidmap.io.nifti.NiftiVolumes;
import org.fidmap.io.nifti.Volume;
import org.fidmap.io.render.ColourScale;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.mapping.ScanFit;
import org.fidmap.option.FigureOptions;
import org.fidmap.option.HidingOptions;
import org.fidmap.option.PriorOptions;
import org.fidmap.option.Settings;
import org.fidmap.run.figure.FigureExport;
import org.fidmap.scan.Affine;
import org.fidmap.scan.Grid;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Progress;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.scijava.module.Module;

/** Measure ROI and Overlay on Anatomy as a script runs them, with or without a display. */
public class ViewCommandsTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private final ImagePlus maps =
      MapImages.of(KnownResult.link(KnownResult.fit(), KnownResult.scan())).get(2);

  @Rule public final Desk desk = new Desk();

  @Test
  public void aRoiGetsTheStatisticsOfItsSliceAndTheFitOfItsMean() {
    maps.setRoi(new Roi(1, 1, 3, 2));
    ResultsTable table = measure();
    int naa = row(table, "NAA", "amplitude", 1);
    assertEquals(6, table.getValue("voxels", naa), 0);
    assertEquals(139.5, table.getValue("mean", naa), 1e-9);
    assertEquals(Math.sqrt(41.5 / 5), table.getValue("sd", naa), 1e-9);
    assertEquals("2.880972", table.getStringValue("sd", naa));
    assertEquals(139.5, table.getValue("median", naa), 1e-9);
    assertEquals(136, table.getValue("min", naa), 0);
    assertEquals(143, table.getValue("max", naa), 0);
    assertEquals(139.5, table.getValue("mean_spectrum", naa), 0.3);
    int width = row(table, "NAA", "fwhm_hz", 1);
    assertEquals(20 / Math.PI, table.getValue("mean_spectrum", width), 0.03);
    assertEquals(1, table.getValue("mean", row(table, KnownResult.MARKUP, "class_voigt", 0)), 0);
  }

  @Test
  public void absentAndHiddenVoxelsAreLeftOut() {
    maps.setRoi(new Roi(0, 0, 5, 1));
    assertEquals(List.of(8.0, 8.0), counts(measure("all_slices", true)));
    assertEquals(List.of(3.0, 3.0), counts(measure("hide_poor_fits", true)));
    assertEquals(List.of(2.0, 3.0), counts(measure("max_sd", 20, "max_residual", 2)));
  }

  @Test
  public void withoutTheScanThereAreStatisticsButNoMeanSpectrum() {
    KnownResult.link(KnownResult.fit(), null).attachTo(maps);
    maps.setRoi(new Roi(1, 1, 3, 2));
    ResultsTable table = measure();
    assertEquals(39.5, table.getValue("mean", row(table, "NAA", "amplitude", 0)), 1e-9);
    assertTrue(Double.isNaN(table.getValue("mean_spectrum", row(table, "NAA", "amplitude", 0))));
  }

  @Test
  public void aMissingOrMisleadingSelectionIsRefused() {
    assertRefused("no selection", this::measure);
    maps.setStack(maps.getStack().crop(1, 1, 0, 3, 3, maps.getStackSize()));
    maps.setRoi(new Roi(0, 0, 2, 2));
    assertRefused("cropped", this::measure);
  }

  @Test
  public void anOverlayShowsTheNamedMapAndOutlastsSavingAsTiff() throws IOException {
    ImagePlus overlay = overlay("line", KnownResult.MARKUP, "quantity", "class", "plane", "scan");
    String tiff = folder.getRoot().toPath().resolve("overlay.tif").toString();
    IJ.saveAsTiff(overlay, tiff);
    for (ImagePlus image : List.of(overlay, IJ.openImage(tiff))) {
      ImageRoi map = (ImageRoi) image.getOverlay().get(0);
      assertEquals(0.6, map.getOpacity(), 0.01);
      assertEquals(
          0xff000000 | ColourScale.CLASSES.categoryRgb(2), map.getProcessor().get(256, 256));
      assertEquals(0, map.getProcessor().get(5, 5) >>> 24);
    }
  }

  @Test
  public void anOverlayTakesTheFrameAndRangeOfTheMapInFront() throws IOException {
    int first = centre(overlay());
    maps.setT(2);
    assertNotEquals(first, centre(overlay()));
    maps.setDisplayRange(0, 1);
    assertEquals(ColourScale.SEQUENTIAL.rgb(1), centre(overlay()));
  }

  @Test
  public void aRoiOnAnOverlayIsMeasuredInTheSliceInView() throws IOException {
    ImagePlus overlay = overlay("plane", "scan");
    overlay.setSlice(2);
    overlay.setRoi(new Roi(230, 215, 52, 41));
    ResultsTable table = measure("image", overlay);
    double expected = KnownResult.amplitude(GRID.index(2, 1, 1), 0);
    assertEquals(expected, table.getValue("mean", row(table, "NAA", "amplitude", 0)), 0);
  }

  @Test
  public void aScanThatIsNotLocatedIsRefusedWithTheReason() {
    ScanFit fit = KnownResult.fit();
    Grid nowhere = new Grid(5, 4, 2, GRID.affine(), false);
    KnownResult.link(
            ScanFit.of(fit.acquisition(), nowhere, fit.settings(), fit.notes(), fit.voxels()), null)
        .attachTo(maps);
    assertRefused(
        "known does not say where it lies", () -> run(OverlayOnAnatomy.class, "anatomy", "t1.nii"));
  }

  private ResultsTable measure(Object... inputs) {
    return (ResultsTable) run(MeasureRoi.class, inputs).getOutput("table");
  }

  private ImagePlus overlay(Object... inputs) throws IOException {
    Path file = folder.newFolder().toPath().resolve("t 1.nii.gz");
    Grid head =
        new Grid(20, 20, 20, new Affine(5, 0, 0, -47.5, 0, 5, 0, -47.5, 0, 0, 5, -47), true);
    NiftiVolumes.write(new Volume(head, 1, new float[head.voxels()]), file);
    Object[] all = Stream.concat(Stream.of("anatomy", file), Arrays.stream(inputs)).toArray();
    return (ImagePlus) run(OverlayOnAnatomy.class, all).getOutput("overlay");
  }

  private Module run(Class<? extends OptionCommand> command, Object... inputs) {
    return desk.run(
        command, Stream.concat(Stream.of("image", maps), Arrays.stream(inputs)).toArray());
  }

  private static int centre(ImagePlus overlay) {
    return ((ImageRoi) overlay.getOverlay().get(0)).getProcessor().get(256, 256) & 0xffffff;
  }

  /** The voxels in the statistics of NAA, and those in the mean spectrum. */
  private static List<Double> counts(ResultsTable table) {
    return List.of(
        table.getValue("voxels", row(table, "NAA", "amplitude", 0)),
        table.getValue("mean_spectrum", row(table, "Whole voxel", "voxels_averaged", 0)));
  }

  private static int row(ResultsTable table, String line, String quantity, int frame) {
    return IntStream.range(0, table.size())
        .filter(row -> table.getStringValue("line", row).equals(line))
        .filter(row -> table.getStringValue("quantity", row).equals(quantity))
        .filter(row -> table.getValue("frame", row) == frame)
        .findFirst()
        .orElseThrow();
  }

  private static void assertRefused(String words, Runnable attempt) {
    String message = assertThrows(InputException.class, attempt::run).getMessage();
    assertTrue(message, message.contains(words));
  }

  @Test
  public void showMapTurnsEveryWindowToTheLineAndFitsTheRangeToTheVoxelsShown() {
    ImagePlus details = showMap("line", KnownResult.MARKUP, "quantity", "gamma_per_s2");
    assertEquals("known details", details.getTitle());
    assertEquals(400, details.getProcessor().getf(2, 2), 0);
    assertEquals(
        KnownResult.amplitude(GRID.index(2, 2, 1), 0) / 2, maps.getProcessor().getf(2, 2), 0);

    assertEquals(4, showMap("quantity", "fit_quality").getDisplayRangeMax(), 0);
    assertTrue(showMap("quantity", "fit_quality", "hide_poor_fits", true).getDisplayRangeMax() < 2);
    details.setDisplayRange(0, 7);
    assertEquals(7, showMap("quantity", "fit_quality").getDisplayRangeMax(), 0);
  }

  @Test
  public void anyRatioGetsOneWindowAndCanBeMeasured() {
    String name = KnownResult.MARKUP + "/NAA";
    ImagePlus ratio = showMap("line", name);
    assertEquals(0.5, ratio.getProcessor().getf(2, 2), 1e-6);
    assertSame(ratio, showMap("line", name + " ratio", "quantity", "value"));
    ratio.setRoi(new Roi(1, 1, 3, 2));
    ResultsTable table = measure("image", ratio);
    int row = row(table, name + " ratio", "value", 0);
    assertEquals(0.5, table.getValue("mean", row), 1e-6);
    assertEquals(6, table.getValue("voxels", row), 0);
  }

  @Test
  public void voxelsOutsideTheExcitedVolumeAreMeasuredUnlessTheMacroHidesThem() {
    KnownResult.link(KnownResult.withExcitedVolume(), KnownResult.scan()).attachTo(maps);
    maps.setRoi(new Roi(0, 1, 5, 1));
    assertEquals(List.of(5.0, 5.0), counts(measure()));
    assertEquals(List.of(4.0, 4.0), counts(measure("hide_doubtful", true)));
  }

  @Test
  public void anOverlayKeepsItsMapFrameAndLimitsForTheNextCommand() throws IOException {
    maps.setT(2);
    ImagePlus ratio = showMap("line", KnownResult.MARKUP + "/NAA");
    ActiveImage overlay = new ActiveImage(overlay("image", ratio, "max_sd", 20));
    assertEquals(KnownResult.MARKUP + "/NAA ratio", overlay.entry().orElseThrow().subject().name());
    assertEquals(1, overlay.frame());
    assertEquals(20, overlay.hiding().maxSdPercent(), 0);
  }

  @Test
  public void theSliderOfAnOverlayStandsAtTheSliceInView() throws IOException {
    Screen.assumeDisplay();
    ImagePlus overlay = overlay();
    OverlayOnAnatomy command = new OverlayOnAnatomy();
    command.overlay = overlay;
    Interpreter.batchMode = false;
    command.show(false);
    int slice = overlay.getCurrentSlice();
    assertTrue(slice > 1);
    Screen.await(
        () ->
            Screen.parts(overlay.getWindow())
                .filter(Scrollbar.class::isInstance)
                .map(slider -> ((Scrollbar) slider).getValue())
                .toList(),
        List.of(slice)::equals);
    overlay.close();
  }

  private ImagePlus showMap(Object... inputs) {
    return (ImagePlus) run(ShowMap.class, inputs).getOutput("map");
  }

  @Test
  public void aFigureIsTheOneThatTheCommandLineDrawsAndReplacesNoFileUnasked() throws IOException {
    Path file = folder.getRoot().toPath().resolve("a figure.png");
    Module run = run(ExportFigure.class, "out", file, "dpi", 100, "max_sd", 20, "slice", 1);
    assertEquals(file.toFile(), run.getOutput("figure"));
    Settings same =
        Settings.DEFAULTS.with(FigureOptions.SLICE, "1").with(HidingOptions.MAX_SD, "20");
    FigureExport expected =
        new FigureExport(new MapCatalogue(KnownResult.fit()), null, same, new BitSet());
    assertArrayEquals(expected.sheet(Progress.NONE).png(100), Files.readAllBytes(file));
    assertRefused("exists", () -> run(ExportFigure.class, "out", file));
    run(ExportFigure.class, "out", file, "overwrite", true, "dpi", 50);
    assertEquals(354, ImageIO.read(file.toFile()).getWidth());
  }

  @Test
  public void aFigureOfAFitTakesTheSelection() throws IOException {
    Path file = folder.getRoot().toPath().resolve("fit.svg");
    maps.setRoi(new Roi(1, 1, 3, 2));
    run(ExportFigure.class, "out", file, "content", "fit");
    assertTrue(Files.readString(file).contains("Mean of 6 voxels"));
  }

  @Test
  public void aTableThatHasGoneCostsTheMeanSpectrumButNotTheStatistics() {
    ScanFit fit = KnownResult.fit();
    Settings gone = fit.settings().with(PriorOptions.PRIOR, folder.getRoot() + "/gone.csv");
    KnownResult.link(
            ScanFit.of(fit.acquisition(), GRID, gone, fit.notes(), fit.voxels()),
            KnownResult.scan())
        .attachTo(maps);
    maps.setRoi(new Roi(1, 1, 3, 2));
    ResultsTable table = measure();
    assertEquals(39.5, table.getValue("mean", row(table, "NAA", "amplitude", 0)), 1e-9);
    assertTrue(Double.isNaN(table.getValue("mean_spectrum", row(table, "NAA", "amplitude", 0))));
  }
}
