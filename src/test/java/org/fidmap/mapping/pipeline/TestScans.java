package org.fidmap.mapping.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fidmap.Signals;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.setup.MapInputs;
import org.fidmap.option.Settings;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.Progress;
import org.fidmap.signal.TimeAxis;

/** Small slices whose lines a test chooses voxel by voxel. */
final class TestScans {
  static final Acquisition PROTON = Acquisition.of(new TimeAxis(512, 1 / 1200.0, 0), 127.7, "1H");

  private TestScans() {}

  /** The lines of each voxel. */
  interface Tissue {
    List<Line> at(int x, int y);
  }

  static Scan slice(Acquisition acquisition, int side, double noiseSd, Tissue tissue) {
    List<Fid> fids = new ArrayList<>();
    Random random = new Random(side);
    for (int voxel = 0; voxel < side * side; voxel++) {
      fids.add(
          Signals.noisy(
              acquisition.axis(), tissue.at(voxel % side, voxel / side), noiseSd, random));
    }
    return of(acquisition, side, fids);
  }

  static Scan of(Acquisition acquisition, int side, List<Fid> fids) {
    return new Scan(
        acquisition,
        Grid.unlocated(side, side, 1),
        List.of(),
        (voxel, frame, real, imaginary) -> {
          System.arraycopy(fids.get(voxel).real(), 0, real, 0, real.length);
          System.arraycopy(fids.get(voxel).imaginary(), 0, imaginary, 0, real.length);
        },
        Notes.NONE);
  }

  static Line line(double ppm, double amplitude, double shiftHz, double... decay) {
    return new Line(amplitude, 0.4, PROTON.hz(ppm) + shiftHz, decay);
  }

  /** NAA, Cr and Cho as Voigt lines of amplitudes 1.2, 0.9 and 0.7, under residual water. */
  static List<Line> brain(double shiftHz) {
    return new ArrayList<>(
        List.of(
            line(2.01, 1.2, shiftHz, 4, 120),
            line(3.03, 0.9, shiftHz, 6, 120),
            line(3.21, 0.7, shiftHz, 5, 120),
            line(4.68, 25, shiftHz, 14, 120),
            line(4.61, 11, shiftHz, 8, 60)));
  }

  static ScanFit map(Scan scan, Settings settings) {
    return ScanMapper.map(scan, settings, MapInputs.NONE, Progress.NONE);
  }

  /** The share of voxels in which a line has this order. */
  static double shareOfOrder(ScanFit fit, String name, int order, IntPredicate voxels) {
    return IntStream.range(0, fit.voxels().size())
        .filter(voxels)
        .mapToDouble(
            voxel ->
                fit.voxels()
                        .get(voxel)
                        .line(name)
                        .filter(line -> line.line().order() == order)
                        .isPresent()
                    ? 1
                    : 0)
        .average()
        .orElseThrow();
  }
}
