package org.fidmap.io.render;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.FittedLine;
import org.fidmap.mapping.Derived;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.VoxelMeasures;
import org.fidmap.option.Settings;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Affine;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.Multiplet;
import org.fidmap.signal.TimeAxis;

/** Made-up results with the scans under them. Voxel 1 is masked; all others have every line. */
public final class SampleFit {
  public static final Acquisition ACQUISITION =
      new Acquisition(new TimeAxis(64, 0.001, 0.0005), 123.2, "1H", 4.65, 0.03, Double.NaN);
  public static final Grid GRID =
      new Grid(4, 3, 2, new Affine(-10, 0, 0, 15, 0, 12.5, 0, -20, 0, 0, 20, 7), true);

  private SampleFit() {}

  public static ScanFit of(String... names) {
    return of(GRID, 2, List.of(names));
  }

  public static ScanFit of(Grid grid, int frames, List<String> names) {
    List<VoxelFit> voxels = new ArrayList<>();
    for (int index = 0; index < grid.voxels() * frames; index++) {
      voxels.add(voxel(index, names));
    }
    Notes notes = Notes.NONE.step("Averaged 4 repeats.").warning("The orientation is unconfirmed.");
    return ScanFit.of(ACQUISITION, grid, Settings.DEFAULTS, notes, voxels);
  }

  /** 101 voxels. The 100 with lines all have the usual ones, and the last few a stray one too. */
  public static ScanFit withStray(List<String> usual, String stray, int strayVoxels) {
    List<String> all = new ArrayList<>(usual);
    all.add(stray);
    List<VoxelFit> voxels = new ArrayList<>();
    for (int index = 0; index <= 100; index++) {
      voxels.add(voxel(index, index > 100 - strayVoxels ? all : usual));
    }
    return ScanFit.of(
        ACQUISITION, Grid.unlocated(101, 1, 1), Settings.DEFAULTS, Notes.NONE, voxels);
  }

  /** Its fit quality and its SNR both rise with the index. */
  public static VoxelFit voxel(int index, List<String> names) {
    if (index == 1) {
      return VoxelFit.without(Status.MASKED, "outside the mask, \"brain.nii\"");
    }
    SplittableRandom random = new SplittableRandom(index);
    List<NamedLine> lines = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      double hz = 400 - 800.0 * i / names.size() + random.nextDouble();
      double[] decay = {random.nextDouble(20, 30), random.nextDouble(100, 200)};
      int order = (index + i) % 3;
      Line line =
          new Line(random.nextDouble(1, 2), random.nextDouble(), hz, Arrays.copyOf(decay, order));
      Line sd =
          new Line(1e-5 * random.nextDouble(), 0.02, 0.3, new double[] {2, 30}).withOrder(order);
      List<Decision> decisions =
          List.of(
              new Decision(
                  Decision.Step.SEARCH, 0, line.withOrder(0), random.nextDouble(900), 14.5),
              Decision.fixed(line));
      FittedLine fit = new FittedLine(line, sd, random.nextDouble(), decisions);
      lines.add(
          new NamedLine(
              names.get(i),
              Role.METABOLITE,
              ACQUISITION.ppm(hz),
              fit,
              0.5 + order / 8.0,
              Multiplet.SINGLET));
    }
    return new VoxelFit(
        Status.OK,
        "",
        new VoxelMeasures(0.1, 10 + index, 0, 1 + index / 100.0, 0, Double.NaN),
        lines,
        List.of(new Derived("ratio", "NAA/Cr", random.nextDouble(), random.nextDouble())));
  }

  /** The voxel with another amplitude and CRLB for its last line. */
  public static VoxelFit withSize(VoxelFit voxel, double amplitude, double sd) {
    List<NamedLine> lines = new ArrayList<>(voxel.lines());
    NamedLine last = lines.remove(lines.size() - 1);
    Line line = new Line(amplitude, 0, last.line().frequency(), new double[] {20});
    lines.add(
        last.withFit(
            new FittedLine(line, new Line(sd, 0.02, 0.3, new double[] {2}), 1, List.of())));
    return new VoxelFit(voxel.status(), "", voxel.measures(), lines, voxel.derived());
  }

  /** The noise-free scan that the fit describes. */
  public static Scan scan(ScanFit fit) {
    return new Scan(
        fit.acquisition(),
        fit.grid(),
        fit.frames() > 1 ? List.of(new ExtraAxis(ExtraAxis.REPEAT, fit.frames())) : List.of(),
        (voxel, frame, real, imaginary) -> {
          List<Line> lines = fit.voxel(voxel, frame).lines().stream().map(NamedLine::line).toList();
          Fid fid = Fid.of(fit.acquisition().axis(), lines);
          System.arraycopy(fid.real(), 0, real, 0, real.length);
          System.arraycopy(fid.imaginary(), 0, imaginary, 0, real.length);
        },
        Notes.NONE);
  }
}
