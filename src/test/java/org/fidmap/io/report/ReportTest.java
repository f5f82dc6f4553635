package org.fidmap.io.report;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.fidmap.estimate.FittedLine;
import org.fidmap.io.render.ColourScale;
import org.fidmap.io.render.MapSet;
import org.fidmap.io.render.SampleFit;
import org.fidmap.mapping.result.ScanFit;
import org.fidmap.option.FitOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Grid;
import org.junit.Test;

/** What report.html shows. */
public class ReportTest {
  private static final String MARKUP = "\"><img src=x><b>&amp;";

  private final ScanFit fit = SampleFit.of(SampleFit.GRID, 1, List.of("NAA", "Cr"));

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
    assertFalse(
        Pattern.compile("src=\"(?!data:)|href|url\\(|<script|http[s:]").matcher(page).find());
  }

  @Test
  public void showsTheBestMedianAndWorstVoxel() {
    String page = page(fit);
    int best =
        IntStream.range(0, 12)
            .filter(voxel -> voxel != 1)
            .boxed()
            .max(Comparator.comparingDouble(this::precisionOfNaa))
            .orElseThrow();
    assertContains(
        page,
        "Best: voxel (" + best % 4 + ", " + best / 4 + ", 0)",
        "Median: voxel (0, 0, 1)",
        "Worst: voxel (3, 2, 1)");
    assertContains(page, "23 ok, 1 masked", "<li>The orientation is unconfirmed.</li>");
  }

  @Test
  public void classMapHasEachVoxelInItsPlace() throws IOException {
    Matcher image = Pattern.compile("Map of NAA Class\"[^>]*base64,([^\"]*)").matcher(page(fit));
    assertTrue(image.find());
    BufferedImage map =
        ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(image.group(1))));
    Grid grid = fit.grid();
    for (int voxel = 0; voxel < grid.voxels(); voxel++) {
      int argb = map.getRGB(grid.x(voxel) + (grid.nx() + 1) * grid.z(voxel), grid.y(voxel));
      int expected =
          fit.voxel(voxel, 0)
              .line("NAA")
              .map(line -> 0xff000000 | ColourScale.CLASSES.categoryRgb(line.line().order()))
              .orElse(0);
      assertEquals(expected, argb);
    }
  }

  @Test
  public void methodsFollowTheSettings() {
    assertContains(page(fit), "FIDMap 9.9.", "Averaged 4 repeats.", "score test", "1906.11113");
    Settings paper =
        Settings.DEFAULTS.with(FitOptions.METHOD, "paper").with(FitOptions.TEST_LEVEL, "0.02");
    assertContains(
        page(with(fit, paper)), "SURE-IR", "level of 0.02.", "<td>test-level</td><td>0.02</td>");
    assertContains(page(with(fit, paper.with(FitOptions.CLASSES, "voigt"))), "taken to be Voigt");
  }

  @Test
  public void oneVoxelGetsItsFitAndItsFramesButNoMaps() {
    String page = page(SampleFit.of(Grid.unlocated(1, 1, 1), 5, List.of("PCr")));
    assertContains(page, "Amplitude against frame", "Worst: voxel (0, 0, 0), frame 4");
    assertFalse(page.contains("<img"));
  }

  @Test
  public void saysSoWhereNothingWasFound() {
    assertContains(page(SampleFit.of()), "No line was found", "Spectrum and fit of voxel");
  }

  private double precisionOfNaa(int voxel) {
    FittedLine line = fit.voxel(voxel, 0).lines().get(0).fit();
    return line.line().amplitude() / line.sd().amplitude();
  }

  private static ScanFit with(ScanFit fit, Settings settings) {
    return ScanFit.of(fit.acquisition(), fit.grid(), settings, fit.notes(), fit.voxels());
  }

  private static String page(ScanFit fit) {
    byte[] page = new Report(MARKUP, "0123", "9.9").html(fit, MapSet.of(fit), SampleFit.scan(fit));
    return new String(page, StandardCharsets.UTF_8);
  }

  private static void assertContains(String page, String... parts) {
    for (String part : parts) {
      assertTrue(part, page.contains(part));
    }
  }
}
