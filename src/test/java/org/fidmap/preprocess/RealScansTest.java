package org.fidmap.preprocess;

import static org.fidmap.preprocess.TestScans.prepare;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertSame;
import static org.junit.Assert.assertTrue;

import java.util.List;
import org.fidmap.SharedData;
import org.fidmap.io.format.ScanFiles;
import org.fidmap.option.Settings;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Progress;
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

  @Test
  public void noUnprocessedScanIsTakenForAProcessedOne() {
    for (String name :
        List.of(
            "bruker/solution-1h-500mhz",
            "jmrui/rat-macromolecules-9t4.mrui",
            "nifti-mrs/heart-31p-csi-a.nii.gz",
            "philips-dicom/phantom-svs.dcm",
            "philips-sdat/brain-1h-mrsi-water.SDAT",
            "siemens-dicom/brain-svs.IMA",
            "siemens-dicom/phantom-svs-oblique.dcm",
            "siemens-dicom/phantom-svs-xa60.dcm",
            "varian/solution-31p-series.fid")) {
      Scan scan = open(name);
      assertSame(name, scan, ExportProcessing.undo(scan, Progress.NONE));
    }
  }

  @Test
  public void aWindowOnARealScanIsMeasured() {
    for (String name : List.of("nifti-mrs/heart-31p-csi-a.nii.gz", "philips-sdat/brain-svs.SDAT")) {
      Scan scan = open(name);
      Scan broadened = Frames.mapped(scan, scan.acquisition(), RealScansTest::broadened);
      Fid restored = prepare(broadened).fid(0, 0);
      int half = restored.points() / 2;
      assertEquals(
          name, 1, Samples.power(restored, half) / Samples.power(scan.fid(0, 0), half), 0.3);
    }
  }

  private static Fid broadened(Fid fid) {
    Fid broadened = Fid.of(fid.axis(), List.of());
    for (int n = 0; n < fid.points(); n++) {
      broadened.real()[n] = fid.real()[n] * Math.exp(-4.0 * n / fid.points());
      broadened.imaginary()[n] = fid.imaginary()[n] * Math.exp(-4.0 * n / fid.points());
    }
    return broadened;
  }

  private static double snr(Fid fid) {
    return Math.sqrt(fid.slice(0, 200).energy() / TailNoise.variance(List.of(fid)));
  }

  private static Scan open(String name) {
    return ScanFiles.open(SharedData.file("real/" + name), Settings.DEFAULTS);
  }
}
