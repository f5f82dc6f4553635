package org.fidmap.io.render;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.fidmap.fiji.view.KnownResult;
import org.fidmap.io.chart.Axis;
import org.fidmap.signal.Fid;
import org.junit.Test;

/** The curves of a voxel, and where they are drawn. */
public class TracesTest {
  private static final int VOXEL = 9;

  private final Fid samples = KnownResult.scan().fid(VOXEL, 0);
  private final VoxelData voxel = new VoxelData(KnownResult.fit(), VOXEL, samples);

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
