package org.fidmap.preprocess;

import static org.fidmap.preprocess.TestScans.prepare;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.List;
import org.fidmap.SharedData;
import org.fidmap.io.format.ScanFiles;
import org.fidmap.option.Settings;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.junit.Test;

/** Preparation of measured scans. */
public class RealScansTest {
  @Test
  public void fourCoilsBeatTheBestOfThem() {
    Scan scan = open("nifti-mrs/brain-svs-7t-coils-dynamics.nii.gz");
    double best = 0;
    for (int coil = 0; coil < 4; coil++) {
      best = Math.max(best, snr(Samples.mean(new Frames(scan, 1).read(0, coil))));
    }
    Scan prepared = prepare(scan);
    assertTrue(snr(prepared.fid(0, 0)) > 1.3 * best);
    assertEquals(List.of(), prepared.notes().warnings());
  }

  @Test
  public void theWaterReferenceAddsNoNoiseToAnyVoxelOfTheBrainGrid() {
    Scan scan = open("philips-sdat/brain-1h-mrsi.SDAT");
    Scan prepared = prepare(scan, open("philips-sdat/brain-1h-mrsi-water.SDAT")).scan();
    for (int voxel = 0; voxel < scan.grid().voxels(); voxel++) {
      double before = TailNoise.variance(List.of(scan.fid(voxel, 0)));
      assertEquals(1, TailNoise.variance(List.of(prepared.fid(voxel, 0))) / before, 0.1);
    }
    assertEquals(scan.notes().warnings(), prepared.notes().warnings());
  }

  private static double snr(Fid fid) {
    return Math.sqrt(fid.slice(0, 200).energy() / TailNoise.variance(List.of(fid)));
  }

  private static Scan open(String name) {
    return ScanFiles.open(SharedData.file("real/" + name), Settings.DEFAULTS);
  }
}
