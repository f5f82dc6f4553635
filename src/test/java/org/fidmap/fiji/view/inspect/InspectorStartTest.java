package org.fidmap.fiji.view.inspect;

import static org.junit.Assert.assertEquals;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.fidmap.fiji.view.KnownResult;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.VoxelMeasures;
import org.fidmap.option.Settings;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.junit.Test;

/** The voxel that the inspector opens on. */
public class InspectorStartTest {
  private static int firstOfRow(double... snrs) {
    Grid grid = Grid.unlocated(snrs.length, 1, 1);
    List<VoxelFit> voxels = Arrays.stream(snrs).mapToObj(InspectorStartTest::withSnr).toList();
    ScanFit fit = ScanFit.of(KnownResult.FACTS, grid, Settings.DEFAULTS, Notes.NONE, voxels);
    VoxelSource result = new ResultVoxels(KnownResult.link(fit, null), new MapCatalogue(fit));
    return new InspectorStart(null, Hiding.NONE, 0, 0, new BitSet(), null, settings -> {})
        .firstVoxel(result, grid);
  }

  private static VoxelFit withSnr(double snr) {
    VoxelMeasures measures = new VoxelMeasures(1, snr, 0, 1, 0, Double.NaN);
    return new VoxelFit(Status.OK, "", measures, KnownResult.voxel(3, 0).lines(), List.of());
  }

  @Test
  public void aBrightScalpDoesNotDrawItFromTheBrain() {
    assertEquals(2, firstOfRow(400, 30, 28, 30, 150));
  }

  @Test
  public void itLeavesAWeakMiddleForTheNearestSignal() {
    assertEquals(1, firstOfRow(90, 30, 4, 5, Double.NaN));
  }
}
