package org.fidmap.preprocess;

import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.fidmap.option.Settings;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.Progress;
import org.fidmap.signal.TimeAxis;

/** Small scans with known content. */
final class TestScans {
  static final TimeAxis AXIS = new TimeAxis(1024, 5e-4, 0);

  private TestScans() {}

  /** A row of voxels, whose FIDs are made from the voxel and the frame. */
  static Scan scan(int voxels, BiFunction<Integer, Integer, Fid> fids, ExtraAxis... axes) {
    return new Scan(
        Acquisition.of(fids.apply(0, 0).axis(), 123.25, "1H"),
        Grid.unlocated(voxels, 1, 1),
        List.of(axes),
        (voxel, frame, real, imaginary) -> {
          Fid fid = fids.apply(voxel, frame);
          System.arraycopy(fid.real(), 0, real, 0, real.length);
          System.arraycopy(fid.imaginary(), 0, imaginary, 0, real.length);
        },
        Notes.NONE);
  }

  static Scan prepare(Scan scan) {
    return Preparation.prepare(scan, null, Settings.DEFAULTS, Progress.NONE).scan();
  }

  static Prepared prepare(Scan scan, Scan water) {
    return Preparation.prepare(scan, water, Settings.DEFAULTS, Progress.NONE);
  }

  static Fid metabolites(double size, double phase, double hz) {
    return Fid.of(
        AXIS,
        List.of(new Line(size, phase, 325 + hz, 8), new Line(0.6 * size, phase, 200 + hz, 10)));
  }

  static Fid water(double size, double phase, double hz) {
    return Fid.of(AXIS, List.of(new Line(size, phase, hz, 12)));
  }

  /** White noise with this deviation of one complex sample. */
  static Fid noise(double sd, long seed) {
    Random random = new Random(new Random(seed * 7919).nextLong());
    Fid fid = Fid.of(AXIS, List.of());
    for (int n = 0; n < fid.points(); n++) {
      fid.real()[n] = sd * Math.sqrt(0.5) * random.nextGaussian();
      fid.imaginary()[n] = sd * Math.sqrt(0.5) * random.nextGaussian();
    }
    return fid;
  }

  static double distance(Fid a, Fid b) {
    return Math.sqrt(a.minus(b).energy() / a.points());
  }

  static boolean mentions(List<String> sentences, String words) {
    return sentences.stream().anyMatch(sentence -> sentence.contains(words));
  }
}
