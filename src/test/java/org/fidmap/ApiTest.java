package org.fidmap;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.complex.ComplexDoubleType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.fidmap.io.nifti.NiftiMrsWriter;
import org.fidmap.io.nifti.NiftiVolumes;
import org.fidmap.option.Settings;
import org.fidmap.option.SimulateOptions;
import org.fidmap.phantom.Phantoms;
import org.fidmap.scan.Affine;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;
import org.junit.Rule;
import org.junit.Test;
import org.junit.function.ThrowingRunnable;
import org.junit.rules.TemporaryFolder;

/** The public API as a script uses it. */
public class ApiTest {
  private static final TimeAxis AXIS = new TimeAxis(128, 1e-3, 0);
  private static final Map<String, ?> FACTS = Map.of("dwell", 1e-3, "mhz", 100, "nucleus", "P31");
  private static final Map<String, ?> RAW =
      Map.of("raw", true, "independent", true, "classes", List.of("lorentzian", "voigt"));

  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  @Test
  public void eachVoxelAndFrameOfAnIntervalKeepsItsPlaceInTheMap() {
    RandomAccessibleInterval<ComplexDoubleType> moved = Views.translate(samples(), 5, -2, 1, 9, 3);
    FitResult result = SpectroscopicImage.wrap(moved, FACTS).fit(RAW);
    RandomAccessibleInterval<FloatType> map = result.map(result.lineNames().get(0), "amplitude");
    assertEquals(3 * 2 * 2 * 2, Views.flatIterable(map).size());
    int expected = 1;
    for (FloatType amplitude : Views.flatIterable(map)) {
      assertEquals(expected++, amplitude.get(), 1e-4);
    }
    VoxelLine line = result.lines(2, 1, 0, 1).get(0);
    assertEquals(18, line.value("amplitude"), 1e-6);
    assertEquals("lorentzian", line.lineClass());
    assertEquals(1, result.voxelMap("line_count").getAt(2, 1, 0, 1).get(), 0);
  }

  @Test
  public void twoRealImagesAreAFidWhoseFactsAFitMayChange() {
    Fid fid = fid(2);
    SpectroscopicImage image =
        SpectroscopicImage.wrap(
            ArrayImgs.doubles(fid.real(), 128), ArrayImgs.doubles(fid.imaginary(), 128), FACTS);
    assertEquals(40, frequency(image.fit(RAW)), 1e-6);
    assertEquals(-40, frequency(image.fit(Map.of("raw", true, "conjugate", true))), 1e-6);
  }

  @Test
  public void aSavedResultHasTheAffineAndReopensAndSavesAgain() throws IOException {
    double[] rows = {0, -10, 0, 4, 12, 0, 0, 5, 0, 0, 15, 6};
    FitResult result = SpectroscopicImage.wrap(samples(), FACTS).withAffine(rows).fit(RAW);
    result.save(file("one"), false);
    assertEquals(
        new Affine(rows), NiftiVolumes.read(file("one/maps/voxel/snr.nii.gz")).grid().affine());
    FitResult reopened = FitResult.open(file("one"));
    assertEquals(result.lineNames(), reopened.lineNames());
    assertEquals(24, reopened.lines(2, 1, 1, 1).get(0).value("amplitude"), 1e-6);
    reopened.save(file("two"), false);
    assertEquals(40, frequency(FitResult.open(file("two"))), 1e-6);
    refused("overwrite", () -> result.save(file("two"), false));
  }

  @Test
  public void aFileIsFittedWithNoOption() throws IOException {
    Settings voxel = Settings.DEFAULTS.with(SimulateOptions.SIZE, "1");
    NiftiMrsWriter.write(Phantoms.of(voxel).scan(), file("scan.nii"));
    FitResult result = SpectroscopicImage.open(file("scan.nii")).fit();
    assertEquals(2.01, result.map("NAA", "ppm").getAt(0, 0, 0, 0).get(), 0.02);
    assertEquals("ok", result.status(0, 0, 0, 0));
    assertFalse(result.steps().isEmpty());
    refused("NAA", () -> result.map("naa", "ppm"));
    refused("fwhm_hz", () -> result.map("NAA", "width"));
    refused("ratio NAA", () -> result.derivedMap("NAA", "ratio"));
    refused("outside", () -> result.lines(1, 0, 0, 0));
  }

  @Test
  public void mistakesAreNamed() {
    Img<ComplexDoubleType> samples = samples();
    RandomAccessibleInterval<DoubleType> real =
        Converters.convertRAI(samples, (in, out) -> out.set(in.getRealDouble()), new DoubleType());
    refused("dwell", () -> SpectroscopicImage.wrap(samples, Map.of("mhz", 100)));
    refused("real", () -> SpectroscopicImage.wrap(real, FACTS));
    refused("[128]", () -> SpectroscopicImage.wrap(real, ArrayImgs.doubles(128), FACTS));
    SpectroscopicImage image = SpectroscopicImage.wrap(samples, FACTS);
    refused("max_lines", () -> image.fit(Map.of("maxLines", 3)));
    refused("outside", () -> image.fit(Map.of("max_lines", 0)));
    refused("12", () -> image.withAffine(1, 2, 3));
  }

  @Test
  public void anInterruptStopsTheFit() {
    SpectroscopicImage image = SpectroscopicImage.wrap(samples(), FACTS);
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> image.fit(Map.of("out", file("out"))));
    } finally {
      assertTrue(Thread.interrupted());
    }
    assertFalse(Files.exists(file("out")));
  }

  /** 3 x 2 x 2 voxels and 2 frames, whose amplitudes count up from 1. */
  private static Img<ComplexDoubleType> samples() {
    Img<ComplexDoubleType> image = ArrayImgs.complexDoubles(3, 2, 2, AXIS.points(), 2);
    for (int i = 0; i < 24; i++) {
      Fid fid = fid(i + 1);
      for (int n = 0; n < fid.points(); n++) {
        image.getAt(i % 3, i / 3 % 2, i / 6 % 2, n, i / 12).set(fid.real()[n], fid.imaginary()[n]);
      }
    }
    return image;
  }

  private static Fid fid(double amplitude) {
    return Fid.of(AXIS, List.of(new Line(amplitude, 0.3, 40, 20)));
  }

  private static double frequency(FitResult result) {
    return result.lines(0, 0, 0, 0).get(0).value("frequency_hz");
  }

  private static void refused(String words, ThrowingRunnable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message, message.contains(words));
  }

  private Path file(String name) {
    return temporary.getRoot().toPath().resolve(name);
  }

  @Test
  public void sizesAndProgressAreTold() {
    SpectroscopicImage image = SpectroscopicImage.wrap(samples(), FACTS);
    assertArrayEquals(new long[] {3, 2, 2, 128, 2}, image.dimensions());
    List<Double> shares = new ArrayList<>();
    FitResult result = image.fit(RAW, (step, share) -> shares.add(share));
    assertArrayEquals(new long[] {3, 2, 2, 2}, result.dimensions());
    assertTrue(
        shares.size() >= 24 && Collections.min(shares) < 0.1 && Collections.max(shares) == 1);
  }

  @Test
  public void curvesAddUpToTheSamplesAlsoAfterReopening() {
    Fid fid = doublet(new Random(1));
    FitResult result = fitDoublet(fid, Map.of("out", file("out")));
    for (FitResult either : List.of(result, FitResult.open(file("out")))) {
      VoxelCurves curves = either.curves(0, 0, 0, 0);
      for (int n = 0; n < AXIS.points(); n += 9) {
        double sum = curves.fid("residual").getAt(n).getImaginaryDouble();
        for (String line : either.lineNames()) {
          sum += curves.fid(line).getAt(n).getImaginaryDouble();
        }
        assertEquals(fid.imaginary()[n], sum, 1e-6);
        assertEquals(AXIS.time(n), curves.times()[n], 1e-12);
      }
      double[] first = curves.spectrum(either.lineNames().get(0));
      int top =
          IntStream.range(0, first.length)
              .boxed()
              .max(Comparator.comparing(i -> first[i]))
              .orElseThrow();
      assertEquals(either.lines(0, 0, 0, 0).get(0).value("ppm"), curves.ppm()[top], 0.04);
      refused("residual", () -> curves.spectrum("noise"));
    }
  }

  @Test
  public void covariancesDescribeTheScatterOfOverlappingLines() {
    Random random = new Random(2);
    double[][] draws = new double[150][];
    for (int i = 0; i < draws.length; i++) {
      List<VoxelLine> lines = fitDoublet(doublet(random), Map.of()).lines(0, 0, 0, 0);
      draws[i] =
          new double[] {
            lines.get(0).value("amplitude"),
            lines.get(1).value("amplitude"),
            lines.get(0).value("beta_per_s")
          };
    }
    double[][] scatter =
        new org.apache.commons.math3.stat.correlation.Covariance(draws)
            .getCovarianceMatrix()
            .getData();
    FitResult result = fitDoublet(doublet(random), Map.of("out", file("out")));
    double[][] bound = result.amplitudeCovariance(0, 0, 0, 0);
    assertTrue(bound[0][1] < -0.5 * bound[0][0]);
    assertEquals(1, scatter[0][1] / bound[0][1], 0.4);
    VoxelLine first = result.lines(0, 0, 0, 0).get(0);
    assertEquals(1, scatter[0][2] / first.covariance("amplitude", "beta_per_s"), 0.4);
    assertEquals(0, first.covariance("amplitude", "gamma_per_s2"), 0);
    FitResult reopened = FitResult.open(file("out"));
    assertEquals(1, reopened.amplitudeCovariance(0, 0, 0, 0)[1][0] / bound[0][1], 1e-7);
    // The correlations are read last, and must not replace what the line already has.
    double probability = first.value("class_probability");
    assertTrue(probability > 0);
    assertEquals(probability, reopened.lines(0, 0, 0, 0).get(0).value("class_probability"), 1e-9);
  }

  @Test
  public void aRatioChosenAfterTheFitEqualsTheOneThatItWasAskedFor() {
    Fid fid = doublet(new Random(3));
    FitResult later = fitDoublet(fid, Map.of());
    String ratio = later.lineNames().get(0) + "/" + later.lineNames().get(1);
    FitResult asked = fitDoublet(fid, Map.of("ratio_to", later.lineNames().get(1)));
    for (String quantity : List.of("ratio", "ratio_sd")) {
      float expected = asked.derivedMap(ratio, quantity).getAt(0, 0, 0, 0).get();
      assertEquals(
          expected, later.derivedMap(ratio, quantity).getAt(0, 0, 0, 0).get(), 1e-4 * expected);
    }
  }

  /** Two lines a little more than their width apart. */
  private static Fid doublet(Random random) {
    Fid fid = Fid.of(AXIS, List.of(new Line(1, 0.3, 40, 30), new Line(1, 0.3, 52, 30)));
    Arrays.setAll(fid.real(), n -> fid.real()[n] + 0.01 * random.nextGaussian());
    Arrays.setAll(fid.imaginary(), n -> fid.imaginary()[n] + 0.01 * random.nextGaussian());
    return fid;
  }

  private static FitResult fitDoublet(Fid fid, Map<String, ?> more) {
    Map<String, Object> options =
        new HashMap<>(Map.of("raw", true, "classes", "lorentzian", "max_lines", 2));
    options.putAll(more);
    Map<String, ?> facts = Map.of("dwell", 1e-3, "mhz", 100, "nucleus", "23Na");
    return SpectroscopicImage.wrap(
            ArrayImgs.doubles(fid.real(), 128), ArrayImgs.doubles(fid.imaginary(), 128), facts)
        .fit(options);
  }
}
