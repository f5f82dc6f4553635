package org.fidmap.spi;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.ComplexType;

/** What a {@link ScanFormat} finds in a file. */
public final class ScanData {
  private final RandomAccessibleInterval<? extends ComplexType<?>> samples;
  private final Map<String, ?> facts;
  private final List<Double> affine;

  private ScanData(
      RandomAccessibleInterval<? extends ComplexType<?>> samples,
      Map<String, ?> facts,
      List<Double> affine) {
    this.samples = samples;
    this.facts = Map.copyOf(facts);
    this.affine = affine;
  }

  /**
   * Samples and facts as {@code SpectroscopicImage.wrap} takes them. The samples may be lazy.
   *
   * @param facts those that the file has, of {@code dwell}, {@code mhz}, {@code nucleus}, {@code
   *     centre_ppm}, {@code dead_time}, {@code echo_time}, {@code repetition_time}, {@code
   *     sequence} and {@code conjugate}. The user's override them, and the user is asked for
   *     missing ones.
   */
  public static ScanData of(
      RandomAccessibleInterval<? extends ComplexType<?>> samples, Map<String, ?> facts) {
    return new ScanData(samples, facts, List.of());
  }

  /** These data at a place in the scanner, given as for {@code SpectroscopicImage.withAffine}. */
  public ScanData withAffine(double... rows) {
    if (rows.length != 12 || !Arrays.stream(rows).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("an affine is 12 finite numbers, row by row");
    }
    return new ScanData(samples, facts, Arrays.stream(rows).boxed().toList());
  }

  public RandomAccessibleInterval<? extends ComplexType<?>> samples() {
    return samples;
  }

  public Map<String, ?> facts() {
    return facts;
  }

  /** The 12 numbers; empty for data without a place. */
  public List<Double> affine() {
    return affine;
  }
}
