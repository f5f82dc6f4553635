package org.fidmap.io.render;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import org.fidmap.fiji.view.KnownResult;
import org.fidmap.io.chart.Axis;
import org.fidmap.io.chart.Chart;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.option.Settings;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.signal.Fid;
import org.junit.Test;

/** The curves of a voxel, and where they are drawn. */
public class TracesTest {
  private static final int VOXEL = 9;

  private final Fid samples = KnownResult.scan().fid(VOXEL, 0);
  private final VoxelData voxel = new VoxelData(KnownResult.fit(), VOXEL, samples);

  @Test
  public void aLineWithinItsNoiseIsNamedOnlyWhenItIsChosen() {
    VoxelFit weak = SampleFit.withSize(SampleFit.voxel(0, List.of("NAA", "Lac")), 1, 0.8);
    ScanFit fit =
        ScanFit.of(
            SampleFit.ACQUISITION,
            Grid.unlocated(1, 1, 1),
            Settings.DEFAULTS,
            Notes.NONE,
            List.of(weak));
    Traces traces = new Traces(VoxelData.of(fit, SampleFit.scan(fit), 0, 0), Domain.REAL, 0);
    assertEquals(List.of("NAA"), names(traces, ""));
    assertEquals(List.of("Lac", "NAA"), names(traces, "Lac"));
  }

  @Test
  public void thePhasedPeakStandsAtItsShiftWhichFallsToTheRight() {
    Traces real = new Traces(voxel, Domain.REAL, 0);
    double tallest = max(curve(real, Layer.DATA));
    assertEquals(tallest, curve(real, Layer.DATA)[real.index(2.01)], 0);
    assertEquals(max(curve(new Traces(voxel, Domain.MAGNITUDE, 0), Layer.DATA)), tallest, 0.03);
    Axis axis = FitChart.titled("", real, real.ofInterest()).x();
    assertTrue(axis.fraction(3.03) < axis.fraction(2.01));
  }

  @Test
  public void linesBaselineAndResidualAddUpToTheData() {
    for (Domain domain : List.of(Domain.REAL, Domain.FID)) {
      Traces traces = new Traces(voxel, domain, 3);
      double[] sum = new double[traces.x().length];
      for (Traces.Trace trace : traces.all()) {
        if (trace.layer() != Layer.DATA && trace.layer() != Layer.FIT) {
          Arrays.setAll(sum, i -> sum[i] + trace.y()[i]);
        }
      }
      assertArrayEquals(curve(traces, Layer.DATA), sum, 1e-9);
    }
  }

  @Test
  public void broadeningLowersWhatIsDrawnAndLeavesTheSamples() {
    double[] before = samples.real().clone();
    for (Domain domain : Domain.values()) {
      double sharp =
          Arrays.stream(curve(new Traces(voxel, domain, 0), Layer.RESIDUAL)).map(y -> y * y).sum();
      double broad =
          Arrays.stream(curve(new Traces(voxel, domain, 10), Layer.RESIDUAL)).map(y -> y * y).sum();
      assertTrue(broad < sharp / 4);
    }
    assertArrayEquals(before, samples.real(), 0);
  }

  @Test
  public void withoutSamplesNothingPassesForDataOrResidual() {
    Traces traces = new Traces(new VoxelData(voxel.scan(), VOXEL, null), Domain.REAL, 0);
    assertEquals(
        List.of(Layer.LINES, Layer.BASELINE, Layer.FIT),
        traces.all().stream().map(trace -> trace.layer()).distinct().toList());
  }

  private static List<String> names(Traces traces, String chosen) {
    return FitChart.of(traces, EnumSet.allOf(Layer.class), chosen, traces.whole()).labels().stream()
        .map(Chart.Label::text)
        .toList();
  }

  private static double[] curve(Traces traces, Layer layer) {
    return traces.all().stream()
        .filter(trace -> trace.layer() == layer)
        .findFirst()
        .orElseThrow()
        .y();
  }

  private static double max(double[] values) {
    return Arrays.stream(values).max().orElseThrow();
  }
}
