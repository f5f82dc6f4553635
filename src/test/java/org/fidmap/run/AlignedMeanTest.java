package org.fidmap.run;

import static org.junit.Assert.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.fidmap.fiji.view.KnownResult;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.Progress;
import org.fidmap.signal.TimeAxis;
import org.junit.Test;

/** Averaging voxels that differ in field shift and phase. */
public class AlignedMeanTest {
  @Test
  public void theMeanHasTheMeanAmplitudeAtTheUsualShiftAlsoAfterADeadTime() {
    TimeAxis axis = new TimeAxis(255, 0.001, 0.004);
    List<VoxelFit> fits = IntStream.range(21, 40).mapToObj(v -> KnownResult.voxel(v, 0)).toList();
    Fid mean =
        AlignedMean.of(
            axis,
            fits,
            i -> Fid.of(axis, fits.get(i).lines().stream().map(NamedLine::line).toList()),
            Progress.NONE);

    double size = KnownResult.amplitude(30, 0);
    double strongestPhase = KnownResult.voxel(39, 0).lines().get(0).line().phase();
    Fid expected =
        Fid.of(
            axis,
            List.of(
                new Line(size, strongestPhase, KnownResult.FACTS.hz(2.01), 20),
                new Line(size / 2, strongestPhase, KnownResult.FACTS.hz(3.03), 10, 400)));
    assertEquals(0, mean.minus(expected).energy() / expected.energy(), 1e-6);
  }
}
