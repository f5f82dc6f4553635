package org.fidmap.phantom;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;

/**
 * A simulated scan and its truth. It holds no samples: a voxel is computed when it is read, and is
 * the same in any order and on any thread.
 */
public final class Phantom {
  /** Well below any noise, and well above the denormal numbers that processors are slow with. */
  private static final double DIED_AWAY = 1e-30;

  /** From this noise on, samples have single precision as a scanner's do, which halves a file. */
  private static final double HIDES_ROUNDING = 1e-5;

  private final Design design;
  private final Acquisition acquisition;
  private final Grid grid;
  private final int frames;
  private final double noise;
  private final long seed;

  Phantom(Design design, int points, Grid grid, int frames, double noise, int seed) {
    this.design = design;
    this.acquisition = design.acquisition(points);
    this.grid = grid;
    this.frames = frames;
    this.noise = noise;
    this.seed = new SplittableRandom(seed).nextLong();
  }

  public Scan scan() {
    List<ExtraAxis> axes =
        frames > 1 ? List.of(new ExtraAxis(ExtraAxis.REPEAT, frames)) : List.of();
    return new Scan(acquisition, grid, axes, this::read, Notes.NONE);
  }

  /** The lines of a voxel, from low to high ppm. */
  public List<TrueLine> lines(int voxel, int frame) {
    return design.lines(place(voxel, frame), random(voxel, -1));
  }

  /** How far the field moves the voxel's lines, in Hz. */
  public double fieldShift(int voxel) {
    return design.fieldShift(place(voxel, 0));
  }

  private Place place(int voxel, int frame) {
    return new Place(
        (2.0 * grid.x(voxel) + 1) / grid.nx() - 1,
        (2.0 * grid.y(voxel) + 1) / grid.ny() - 1,
        (2.0 * grid.z(voxel) + 1) / grid.nz() - 1,
        frame / Math.max(1.0, frames - 1));
  }

  private SplittableRandom random(int voxel, int stream) {
    return new SplittableRandom(seed + ((long) stream << Integer.SIZE) + voxel).split();
  }

  private void read(int voxel, int frame, double[] real, double[] imaginary) {
    Arrays.fill(real, 0);
    Arrays.fill(imaginary, 0);
    for (TrueLine line : lines(voxel, frame)) {
      if (line.carrier().isPresent()) {
        addMolecule(line, line.carrier().get(), real, imaginary);
      } else {
        add(line.line(), acquisition.axis(), real, imaginary);
      }
    }
    if (noise > 0) {
      addNoise(random(voxel, frame), real, imaginary);
    }
    if (noise >= HIDES_ROUNDING) {
      for (int n = 0; n < real.length; n++) {
        real[n] = (float) real[n];
        imaginary[n] = (float) imaginary[n];
      }
    }
  }

  private static void addMolecule(
      TrueLine truth, TrueLine.Carrier carrier, double[] real, double[] imaginary) {
    Line line = truth.line();
    double[] re = new double[real.length];
    double[] im = new double[real.length];
    Fid fid = carrier.fid();
    add(
        new Line(truth.amount(), line.phase(), line.frequency() - carrier.hz(), line.decays()),
        fid.axis(),
        re,
        im);
    for (int n = 0; n < real.length; n++) {
      real[n] += re[n] * fid.real()[n] - im[n] * fid.imaginary()[n];
      imaginary[n] += re[n] * fid.imaginary()[n] + im[n] * fid.real()[n];
    }
  }

  /** Each sample is the one before times a step, which a Gaussian decay shrinks by a constant. */
  private static void add(Line line, TimeAxis axis, double[] real, double[] imaginary) {
    double start = axis.start();
    double dwell = axis.dwell();
    double omega = 2 * Math.PI * line.frequency();
    double size = line.amplitude() * line.envelope(start);
    double fall = line.envelope(start + dwell) / line.envelope(start);
    double shrink = Math.exp(-2 * line.gamma() * dwell * dwell);
    double re = Math.cos(line.phase() + omega * start);
    double im = Math.sin(line.phase() + omega * start);
    double turnRe = Math.cos(omega * dwell);
    double turnIm = Math.sin(omega * dwell);
    for (int n = 0; n < real.length && size > DIED_AWAY; n++) {
      real[n] += size * re;
      imaginary[n] += size * im;
      double nextRe = re * turnRe - im * turnIm;
      im = re * turnIm + im * turnRe;
      re = nextRe;
      size *= fall;
      fall *= shrink;
    }
  }

  /** Marsaglia's polar method. Java's own normal numbers may change from version to version. */
  private void addNoise(SplittableRandom random, double[] real, double[] imaginary) {
    for (int n = 0; n < real.length; n++) {
      double a;
      double b;
      double square;
      do {
        a = 2 * random.nextDouble() - 1;
        b = 2 * random.nextDouble() - 1;
        square = a * a + b * b;
      } while (square >= 1 || square == 0);
      double scale = noise * Math.sqrt(-Math.log(square) / square);
      real[n] += scale * a;
      imaginary[n] += scale * b;
    }
  }
}
