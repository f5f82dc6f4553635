package org.fidmap.fiji.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.FittedLine;
import org.fidmap.fiji.host.FitLink;
import org.fidmap.io.result.Origin;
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
import org.fidmap.scan.ExcitedVolume;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;

/**
 * A small scan of two frames and the result that is true of it. Every voxel has its own NAA
 * amplitude, phase and field shift, so a mix-up of voxels shows.
 */
public final class KnownResult {
  public static final Grid GRID =
      new Grid(5, 4, 2, new Affine(-10, 0, 0, 20, 0, -8, 0, 12, 0, 0, 15, -5), true);
  public static final Acquisition FACTS = Acquisition.of(new TimeAxis(256, 0.001, 0), 123, "1H");
  public static final int FRAMES = 2;

  /** The name of the second line, which Swing would take for markup. */
  public static final String MARKUP = "<html><b>Cr";

  /** These voxels are special in every slice and frame. */
  public static final int EMPTY = GRID.index(0, 0, 0);

  public static final int UNCERTAIN = GRID.index(1, 0, 0);
  public static final int POOR = GRID.index(2, 0, 0);

  private static final double NOISE = 0.5;

  private KnownResult() {}

  public static double amplitude(int voxel, int frame) {
    return 10 + voxel + 100 * frame;
  }

  public static ScanFit fit() {
    List<VoxelFit> voxels = new ArrayList<>();
    for (int index = 0; index < FRAMES * GRID.voxels(); index++) {
      voxels.add(voxel(index % GRID.voxels(), index / GRID.voxels()));
    }
    return ScanFit.of(FACTS, GRID, Settings.DEFAULTS, Notes.NONE, voxels);
  }

  public static FitLink link(ScanFit fit, Scan prepared) {
    return new FitLink("known", fit, prepared, new Origin("known", "", ""));
  }

  /** The same result, where the excited volume leaves out the last column of voxels. */
  public static ScanFit withExcitedVolume() {
    ScanFit fit = fit();
    Grid grid =
        GRID.withExcited(
            Optional.of(new ExcitedVolume(new Affine(38, 0, 0, 5, 0, 100, 0, 0, 0, 0, 100, 0))));
    return ScanFit.of(
        FACTS, grid, fit.settings(), Notes.NONE.warning("Mind the gap."), fit.voxels());
  }

  public static Scan scan() {
    return new Scan(
        FACTS,
        GRID,
        List.of(new ExtraAxis("DIM_USER_0", FRAMES)),
        (voxel, frame, real, imaginary) -> {
          List<Line> lines = voxel(voxel, frame).lines().stream().map(NamedLine::line).toList();
          Fid clean = Fid.of(FACTS.axis(), lines);
          Random random = new Random(7919L * voxel + frame);
          for (int n = 0; n < real.length; n++) {
            real[n] = clean.real()[n] + NOISE * Math.sqrt(0.5) * random.nextGaussian();
            imaginary[n] = clean.imaginary()[n] + NOISE * Math.sqrt(0.5) * random.nextGaussian();
          }
        },
        Notes.NONE);
  }

  public static VoxelFit voxel(int voxel, int frame) {
    int inSlice = voxel % (GRID.nx() * GRID.ny());
    if (inSlice == EMPTY) {
      return VoxelFit.without(Status.EMPTY, "no line stands above the noise");
    }
    double size = amplitude(voxel, frame);
    double shift = 3.0 * GRID.x(voxel) - 2.0 * GRID.y(voxel) - 3;
    double phase = 0.15 * voxel - 3;
    double sd = (inSlice == UNCERTAIN ? 0.4 : 0.01) * size;
    boolean poor = inSlice == POOR;
    return new VoxelFit(
        poor ? Status.POOR_FIT : Status.OK,
        poor ? "the residual is not white" : "",
        new VoxelMeasures(NOISE, size, shift, poor ? 4 : 1, 0, Double.NaN),
        List.of(
            named("NAA", 2.01, new Line(size, phase, FACTS.hz(2.01) + shift, 20), sd),
            named(
                MARKUP,
                3.03,
                new Line(size / 2, phase, FACTS.hz(3.03) + shift, 10, 400),
                size / 20)),
        List.of(new Derived("ratio", "NAA/Cr", 2, 2 * sd / size)));
  }

  private static NamedLine named(String name, double ppm, Line line, double amplitudeSd) {
    Line sd = new Line(amplitudeSd, 0.02, 0.05, 0.5, 20).withOrder(line.order());
    Decision test = new Decision(Decision.Step.SCORE_TEST, 2, line, 30.0 * line.order() - 29, 7);
    return new NamedLine(name, Role.METABOLITE, ppm, new FittedLine(line, sd, 0.2, List.of(test)));
  }
}
