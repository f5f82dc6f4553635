package org.fidmap.estimate;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fidmap.Signals;
import org.fidmap.signal.Fid;
import org.fidmap.signal.TimeAxis;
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
      double[] real = part(samples, 0);
      double[] imaginary = part(samples, 1);

      Fft.forward(real, imaginary);
      assertArrayEquals(part(sums, 0), real, 1e-9);
      assertArrayEquals(part(sums, 1), imaginary, 1e-9);
    }
  }

  @Test
  public void aPowerSpectrumIsThatOfTheWindowedAndPaddedSamples() {
    Random random = new Random(2);
    Fid fid = Signals.noisy(new TimeAxis(300, 1e-3, 0), List.of(), 1, random);
    for (int bins = 4; bins <= 1024; bins *= 2) {
      for (int length = 1; length <= Math.min(256, bins); length += 1 + length / 3) {
        double[] window = random.doubles(length).toArray();
        double[] pairs = new double[2 * bins];
        for (int n = 0; n < length; n++) {
          pairs[2 * n] = window[n] * fid.real()[7 + n];
          pairs[2 * n + 1] = window[n] * fid.imaginary()[7 + n];
        }
        Fft.forward(pairs);
        double[] expected = new double[bins];
        Arrays.setAll(expected, k -> 3 * Math.pow(Math.hypot(pairs[2 * k], pairs[2 * k + 1]), 2));
        PowerSpectrum spectrum = new PowerSpectrum(window, bins);
        spectrum.transform(fid, 0, 1);
        double highest = spectrum.transform(fid, 7, 3);
        assertArrayEquals(expected, spectrum.powers(), 1e-8);
        assertEquals(Arrays.stream(expected).max().orElseThrow(), highest, 1e-8);
      }
    }
  }

  private static double[] part(double[] pairs, int offset) {
    return IntStream.range(0, pairs.length / 2).mapToDouble(n -> pairs[2 * n + offset]).toArray();
  }
}
