package org.fidmap.mapping.tissue;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.fidmap.mapping.Derived;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.option.Settings;
import org.fidmap.option.SimulateOptions;
import org.fidmap.phantom.Phantom;
import org.fidmap.phantom.Phantoms;
import org.fidmap.phantom.TrueLine;
import org.fidmap.run.FitRun;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Progress;

/** The tissue phantom, parts and changes of it, and its truth. */
final class TissuePhantoms {
  static final int SIDE = 12;

  /** A voxel of healthy brain with Voigt lines. */
  static final int HEALTHY = 8 * SIDE + 6;

  private TissuePhantoms() {}

  static Phantom of(String kind, double noise) {
    return Phantoms.of(
        Settings.DEFAULTS
            .with(SimulateOptions.PHANTOM, kind)
            .with(SimulateOptions.SIZE, "" + SIDE)
            .with(SimulateOptions.NOISE, "" + noise)
            .with(SimulateOptions.SEED, "7"));
  }

  static Scan changed(Scan scan, BiFunction<Integer, Fid, Fid> change) {
    return scan(
        scan.acquisition(),
        scan.grid(),
        (voxel, frame) -> change.apply(voxel, scan.fid(voxel, frame)));
  }

  static Scan single(Acquisition acquisition, Fid fid) {
    return scan(acquisition, Grid.unlocated(1, 1, 1), (voxel, frame) -> fid);
  }

  static ScanFit fit(Scan scan, Settings settings) {
    return FitRun.ofScan(scan, "tissue", settings).run(Progress.NONE).fit();
  }

  static Optional<TrueLine> naa(Phantom phantom, int voxel) {
    return phantom.lines(voxel, 0).stream().filter(line -> line.name().equals("NAA")).findAny();
  }

  static double trueAmount(Phantom phantom, int voxel, List<String> molecules) {
    return phantom.lines(voxel, 0).stream()
        .filter(line -> molecules.contains(line.name()))
        .mapToDouble(TrueLine::amount)
        .sum();
  }

  static Derived derived(VoxelFit fit, String quantity, String name) {
    return fit.derived().stream()
        .filter(each -> each.quantity().equals(quantity) && each.name().equals(name))
        .findAny()
        .orElseThrow(() -> new AssertionError("no " + quantity + " " + name));
  }

  private static Scan scan(Acquisition facts, Grid grid, BiFunction<Integer, Integer, Fid> fids) {
    return new Scan(
        facts,
        grid,
        List.of(),
        (voxel, frame, real, imaginary) -> {
          Fid fid = fids.apply(voxel, frame);
          System.arraycopy(fid.real(), 0, real, 0, real.length);
          System.arraycopy(fid.imaginary(), 0, imaginary, 0, real.length);
        },
        Notes.NONE);
  }
}
