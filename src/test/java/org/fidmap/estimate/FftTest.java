package org.fidmap.estimate;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Test;

/** The transforms against the sum that defines them. */
public class FftTest {
  @Test
  public void everyLengthGivesTheDefiningSumAndComesBack() {
    Random random = new Random(1);
    for (int size : new int[] {1, 2, 4, 8, 12, 16, 32, 37, 64, 128, 512}) {
      double[] samples = random.doubles(2L * size, -1, 1).toArray();
      double[] sums = new double[2 * size];
      for (int k = 0; k < size; k++) {
        for (int n = 0; n < size; n++) {
          double cosine = Math.cos(2 * Math.PI * k * n / size);
          double sine = -Math.sin(2 * Math.PI * k * n / size);
          sums[2 * k] += samples[2 * n] * cosine - samples[2 * n + 1] * sine;
          sums[2 * k + 1] += samples[2 * n] * sine + samples[2 * n + 1] * cosine;
        }
      }
      double[] pairs = samples.clone();
      Fft.forward(pairs);
      assertArrayEquals(sums, pairs, 1e-9);
      Fft.inverse(pairs);
      assertArrayEquals(samples, pairs, 1e-12);
      if (Integer.bitCount(size) == 1) {
        double[] real = part(samples, 0);
        double[] imaginary = part(samples, 1);
        double[] power = new double[size];
        Fft.of(size).power(real.clone(), imaginary.clone(), 3, power);
        Fft.forward(real, imaginary);
        assertArrayEquals(part(sums, 0), real, 1e-9);
        assertArrayEquals(part(sums, 1), imaginary, 1e-9);
        for (int k = 0; k < size; k++) {
          assertEquals(3 * (real[k] * real[k] + imaginary[k] * imaginary[k]), power[k], 1e-9);
        }
      }
    }
  }

  private static double[] part(double[] pairs, int offset) {
    return IntStream.range(0, pairs.length / 2).mapToDouble(n -> pairs[2 * n + offset]).toArray();
  }
}
