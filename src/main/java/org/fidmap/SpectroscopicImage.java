package org.fidmap;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.ComplexType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.complex.ComplexDoubleType;
import org.fidmap.io.format.BareSamples;
import org.fidmap.io.format.ScanFiles;
import org.fidmap.io.result.Origin;
import org.fidmap.option.Options;
import org.fidmap.option.ScanOptions;
import org.fidmap.option.Settings;
import org.fidmap.run.FitRun;
import org.fidmap.scan.Affine;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Progress;

/**
 * A grid of FIDs that can be fitted. The facts of its acquisition are the options {@code dwell},
 * {@code mhz}, {@code nucleus}, {@code centre_ppm}, {@code dead_time}, {@code echo_time}, {@code
 * sequence} and {@code conjugate}.
 */
public final class SpectroscopicImage {
  private static final String UNTITLED = "imglib2 image";

  private record Opened(Scan scan, Supplier<Origin> origin) {}

  private final Function<Settings, Opened> opener;
  private final Settings facts;
  private final Opened opened;

  private SpectroscopicImage(Function<Settings, Opened> opener, Settings facts) {
    this.opener = opener;
    this.facts = facts;
    this.opened = opener.apply(facts);
  }

  /** Opens a scan by its file, either file of a pair, or its folder. */
  public static SpectroscopicImage open(Path file) {
    return open(file, Map.of());
  }

  /** The same, with facts that the file lacks or has wrong. */
  public static SpectroscopicImage open(Path file, Map<String, ?> facts) {
    return new SpectroscopicImage(
        settings ->
            new Opened(
                ScanFiles.open(file, settings), Origin.inBackground(file, ScanFiles.members(file))),
        OptionMap.parse(facts, ScanOptions.ALL));
  }

  /**
   * Takes complex samples without copying them; they must not change while they or their result are
   * in use. The axes are x, y, z, time and, if there is a fifth, repeats. With fewer than four, the
   * last is time. Samples follow NIfTI-MRS, where a positive frequency is a lower shift.
   *
   * @param facts at least {@code dwell}, {@code mhz} and {@code nucleus}
   */
  public static SpectroscopicImage wrap(
      RandomAccessibleInterval<? extends ComplexType<?>> samples, Map<String, ?> facts) {
    return wrap(BareSamples.of(samples), facts);
  }

  /** The same, for real and imaginary parts in two images of one size. */
  public static SpectroscopicImage wrap(
      RandomAccessibleInterval<? extends RealType<?>> real,
      RandomAccessibleInterval<? extends RealType<?>> imaginary,
      Map<String, ?> facts) {
    return wrap(BareSamples.of(real, imaginary), facts);
  }

  private static SpectroscopicImage wrap(BareSamples samples, Map<String, ?> facts) {
    return new SpectroscopicImage(
        settings -> inMemory(samples.scan(settings)), OptionMap.parse(facts, ScanOptions.ALL));
  }

  /**
   * This image at another place in the scanner, which saved maps then have.
   *
   * @param rows the top three rows of the matrix that takes [x, y, z, 1] to a voxel's centre in
   *     millimetres towards the right, the front and the top, as in NIfTI
   */
  public SpectroscopicImage withAffine(double... rows) {
    if (rows.length != 12 || !Arrays.stream(rows).allMatch(Double::isFinite)) {
      throw new InputException("an affine is 12 finite numbers, row by row");
    }
    Affine affine = new Affine(rows);
    return new SpectroscopicImage(
        settings -> {
          Scan scan = openedWith(settings).scan();
          Grid old = scan.grid();
          Grid grid = new Grid(old.nx(), old.ny(), old.nz(), affine, true);
          return inMemory(
              new Scan(scan.acquisition(), grid, scan.axes(), scan.samples(), scan.notes()));
        },
        facts);
  }

  /**
   * The samples as they were read, before any preparation. The axes are x, y, z, time and frame,
   * and the sign is that of NIfTI-MRS. A large scan is read on demand, fastest FID by FID. They are
   * not for writing to.
   */
  public RandomAccessibleInterval<ComplexDoubleType> samples() {
    return opened.scan().samples();
  }

  /**
   * The size of the {@link #samples}: the voxels along x, y and z, the points of a FID, and the
   * frames. Coils and repeats count as frames until a fit combines them.
   */
  public long[] dimensions() {
    return samples().dimensionsAsLongArray();
  }

  /** Fits every voxel with the default options, on all cores. */
  public FitResult fit() {
    return fit(Map.of());
  }

  /**
   * Fits every voxel. Interrupting the thread stops the fit with a {@link
   * java.util.concurrent.CancellationException}.
   *
   * @param options by macro key. A value is a string, number, boolean or path, or a list of them.
   */
  public FitResult fit(Map<String, ?> options) {
    return fit(options, (step, share) -> {});
  }

  /**
   * The same, telling of its progress. An exception that the listener throws stops the fit.
   *
   * @param progress hears the name of a step and the share of it that is done, from 0 to 1. The
   *     fit's threads call it often and one at a time, so it should be quick.
   */
  public FitResult fit(Map<String, ?> options, ObjDoubleConsumer<String> progress) {
    Settings settings = FitRun.resolve(facts.with(OptionMap.parse(options, Options.FIT)));
    Opened input = openedWith(settings);
    FitRun.Outcome outcome =
        FitRun.ofScan(input.scan(), input.origin(), settings)
            .run(untilInterrupted(Thread.currentThread(), progress));
    return new FitResult(outcome.fit(), outcome.origin(), outcome::prepared);
  }

  private Opened openedWith(Settings settings) {
    boolean same = ScanOptions.ALL.stream().allMatch(o -> facts.find(o).equals(settings.find(o)));
    return same ? opened : opener.apply(settings);
  }

  private static Opened inMemory(Scan scan) {
    return new Opened(scan, () -> Origin.ofSamples(UNTITLED, scan));
  }

  private static Progress untilInterrupted(Thread thread, ObjDoubleConsumer<String> listener) {
    Object oneAtATime = new Object();
    return (stage, done, total) -> {
      if (thread.isInterrupted()) {
        throw new CancellationException("interrupted");
      }
      synchronized (oneAtATime) {
        listener.accept(stage, Math.min(1, done / (double) Math.max(1, total)));
      }
    };
  }
}
