package org.fidmap.io.report;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import org.fidmap.io.render.MapSet;
import org.fidmap.io.render.SampleFit;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.VoxelMeasures;
import org.fidmap.option.FitOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Parallel;
import org.fidmap.signal.Progress;
import org.junit.Test;

/** What report.html shows. */
public class ReportTest {
  private static final String MARKUP = "\"><img src=x><b>&amp;";

  private final ScanFit fit = SampleFit.of(SampleFit.GRID, 1, List.of("NAA", "Cr"));

  @Test
  public void theUserCanStopItAmongItsSpectra() {
    Progress esc =
        (stage, done, total) -> {
          throw new CancellationException();
        };
    Report report = new Report("scan", "0123", "9.9");
    MapSet maps = MapSet.of(fit);
    assertThrows(
        CancellationException.class,
        () -> report.html(fit, maps, SampleFit.scan(fit), new Parallel(1, esc)));
  }

  @Test
  public void aClickedVoxelsScaleHoldsEveryPointThatIsDrawn() {
    double[] values = {-1, 0, 1, Double.NaN, Double.POSITIVE_INFINITY};
    assertEquals("AAf//+////", VoxelBrowser.encoded(values));
    assertEquals("AAAA", VoxelBrowser.encoded(new double[2]));
  }

  @Test
  public void aQuartileAmongAbsentLinesIsInfiniteAndNotUnknown() {
    List<VoxelFit> voxels = new ArrayList<>();
    for (double amplitude : new double[] {2, 2, 2, 0, 0}) {
      voxels.add(SampleFit.withSize(SampleFit.voxel(0, List.of("PE")), amplitude, 1));
    }
    assertContains(page(row(voxels)), "<td>PE CRLB (%)</td><td>50</td><td>50 to ∞</td>");
  }

  @Test
  public void aLineThatIsOnlyFittedDoesNotCountAsDetected() {
    List<VoxelFit> voxels = new ArrayList<>();
    for (double amplitude : new double[] {5, 2, 1.9, 0.1, 0}) {
      voxels.add(SampleFit.withSize(SampleFit.voxel(0, List.of("Ala")), amplitude, 1));
    }
    assertContains(page(row(voxels)), "CRLB ≤ 50% in", "<td>5 voxels</td><td>2</td>");
  }

  @Test
  public void aPoorFitOfMedianCrlbIsNotTheTypicalOne() {
    List<VoxelFit> voxels = new ArrayList<>();
    for (int x = 0; x < 9; x++) {
      VoxelFit sized = SampleFit.withSize(SampleFit.voxel(0, List.of("NAA")), 3 + x, 1);
      VoxelMeasures measures = new VoxelMeasures(0.1, 10, 0, x == 4 ? 3 : 1 + x / 100.0, 0, 0);
      voxels.add(
          new VoxelFit(
              x == 4 ? Status.POOR_FIT : Status.OK, "", measures, sized.lines(), List.of()));
    }
    assertContains(page(row(voxels)), "Voxel (5, 0, 0), a typical fit");
  }

  @Test
  public void usersTextStaysText() {
    ScanFit marked = SampleFit.of(MARKUP);
    Settings settings = Settings.DEFAULTS.with(FitOptions.NAMES, MARKUP);
    String page =
        page(with(marked, settings).withNotes(marked.notes().warning(MARKUP).step(MARKUP)));
    assertFalse(page.contains("<b>") || page.contains("<img src=x"));
    assertTrue(page.contains("<h1>FIDMap: &quot;&gt;&lt;img src=x&gt;&lt;b&gt;&amp;amp;</h1>"));
  }

  @Test
  public void needsNoOtherFile() {
    String page = page(fit);
    assertFalse(Pattern.compile("(src|href)=\"(?!data:)|url\\(|http[s:]").matcher(page).find());
  }

  @Test
  public void showsATypicalVoxelAndTheWorst() {
    assertContains(page(fit), ", a typical fit", "Spectrum and fit: Voxel (3, 2, 1)");
    assertContains(page(fit), "23 ok, 1 masked", "<li>The orientation is unconfirmed.</li>");
  }

  @Test
  public void theChecklistHasTheAcquisitionAndTheQuality() {
    assertContains(
        page(fit),
        "<td>2.89 T, 1H at 123.2 MHz</td>",
        "<td>TR</td><td>not in the file</td>",
        "<td>10 × 12.5 × 20 mm</td>",
        "<td>SNR</td><td>22</td><td>16.5 to 27.5</td><td>23</td>");
  }

  @Test
  public void aLargeScanKeepsABoundedSampleOfSpectra() {
    String page = page(SampleFit.of(Grid.unlocated(40, 40, 6), 1, List.of("NAA")));
    long kept = Pattern.compile("\"curves\":").matcher(page).results().count();
    assertTrue(kept > 75 && kept <= 151);
    assertContains(page, "the spectra of " + kept + " voxels");
  }

  @Test
  public void methodsFollowTheSettings() {
    assertContains(page(fit), "FIDMap 9.9.", "Averaged 4 repeats.", "classed as", "1906.11113");
    Settings paper =
        Settings.DEFAULTS.with(FitOptions.METHOD, "paper").with(FitOptions.TEST_LEVEL, "0.02");
    assertContains(
        page(with(fit, paper)),
        "SURE-IR",
        "tested again",
        "level of 0.02.",
        "<td>test-level</td><td>0.02</td>");
    assertContains(page(with(fit, paper.with(FitOptions.CLASSES, "voigt"))), "taken to be Voigt");
  }

  @Test
  public void aModelsOwnAccountOfItsUncertaintiesReplacesTheUsualOne() {
    assertContains(page(fit), "are Cramér-Rao lower bounds");
    String page = page(fit.withNotes(fit.notes().step("Uncertainties are posterior ones.")));
    assertFalse(page.contains("are Cramér-Rao lower bounds"));
  }

  @Test
  public void oneVoxelGetsItsFitAndItsFramesButNoMaps() {
    String page = page(SampleFit.of(Grid.unlocated(1, 1, 1), 5, List.of("PCr")));
    assertContains(page, "Amplitude against frame", "Voxel (0, 0, 0), frame 4");
    assertFalse(page.contains("<image"));
  }

  @Test
  public void saysSoWhereNothingWasFound() {
    assertContains(page(SampleFit.of()), "0 lines found", "Spectrum and fit");
  }

  private ScanFit row(List<VoxelFit> voxels) {
    Grid grid = Grid.unlocated(voxels.size(), 1, 1);
    return ScanFit.of(fit.acquisition(), grid, fit.settings(), fit.notes(), voxels);
  }

  private static ScanFit with(ScanFit fit, Settings settings) {
    return ScanFit.of(fit.acquisition(), fit.grid(), settings, fit.notes(), fit.voxels());
  }

  static String page(ScanFit fit) {
    byte[] page =
        new Report(MARKUP, "0123", "9.9")
            .html(fit, MapSet.of(fit), SampleFit.scan(fit), new Parallel(1, Progress.NONE));
    return new String(page, StandardCharsets.UTF_8);
  }

  private static void assertContains(String page, String... parts) {
    for (String part : parts) {
      assertTrue(part, page.contains(part));
    }
  }
}
