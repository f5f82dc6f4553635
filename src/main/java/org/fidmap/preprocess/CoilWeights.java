package org.fidmap.preprocess;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.commons.math3.linear.RealMatrix;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Progress;

/**
 * Each voxel's weights of best SNR, Ψ⁻¹s / (sᴴΨ⁻¹s). Ψ is the noise covariance, and the
 * sensitivities s have length 1, so a combined amplitude is the root sum of the coils' squares.
 */
final class CoilWeights {
  private static final int NOISE_FID_SETS = 64;
  private static final int MOST_ITERATIONS = 200;

  private final Frames guide;
  private final RealMatrix inverseNoise;
  private final int signalLength;
  private final int phaseCoil;
  private final AtomicReferenceArray<float[]> known;

  /** The noise is that of the signal; the sensitivities come from the guide. */
  CoilWeights(Frames signal, Frames guide, Progress progress) {
    this.guide = guide;
    this.inverseNoise = CoilMatrix.inverse(noise(signal, progress).asNoise());
    this.known = new AtomicReferenceArray<>(guide.scan().grid().voxels());
    List<Integer> probes = Probes.of(guide.scan());
    List<Fid> clearest = new ArrayList<>();
    if (!probes.isEmpty()) {
      clearest.addAll(guide.read(probes.get(0), guide.rests() / 2));
      clearest.removeIf(fid -> !Probes.usable(fid.energy()));
    }
    this.signalLength =
        clearest.isEmpty()
            ? guide.scan().acquisition().axis().points()
            : Samples.signalLength(clearest, TailNoise.variance(clearest));
    this.phaseCoil = signalProducts(probes.isEmpty() ? 0 : probes.get(0)).strongestCoil();
  }

  /** The factor of each coil's FID, as (real, imaginary) pairs. */
  double[] of(int voxel) {
    float[] stored = known.get(voxel);
    if (stored == null) {
      stored = weights(signalProducts(voxel));
      known.set(voxel, stored);
    }
    double[] weights = new double[stored.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = stored[i];
    }
    return weights;
  }

  private static CoilMatrix noise(Frames signal, Progress progress) {
    CoilMatrix noise = new CoilMatrix(signal.size());
    List<Integer> probes = Probes.of(signal.scan());
    int rests = Math.min(signal.rests(), Math.max(1, NOISE_FID_SETS / Math.max(1, probes.size())));
    for (int i = 0; i < probes.size(); i++) {
      for (int rest = 0; rest < rests; rest++) {
        List<Fid> samples = TailNoise.of(signal.read(probes.get(i), rest));
        noise.add(samples, samples.get(0).points());
      }
      progress.report("Measuring the coils' noise", i + 1L, probes.size());
    }
    return noise;
  }

  private CoilMatrix signalProducts(int voxel) {
    CoilMatrix products = new CoilMatrix(guide.size());
    for (int rest = 0; rest < guide.rests(); rest++) {
      products.add(guide.read(voxel, rest), signalLength);
    }
    return products;
  }

  /** The sensitivities are the leading eigenvector of RΨ⁻¹, found by power iteration. */
  private float[] weights(CoilMatrix products) {
    double[] sensitivity = new double[2 * guide.size()];
    sensitivity[2 * products.strongestCoil()] = 1;
    boolean hasSignal = products.power(products.strongestCoil()) > 0;
    RealMatrix signal = products.matrix();
    for (int iteration = 0; hasSignal && iteration < MOST_ITERATIONS; iteration++) {
      double[] next = signal.operate(inverseNoise.operate(sensitivity));
      double length = Math.sqrt(dot(next, next));
      for (int i = 0; i < next.length; i++) {
        next[i] /= length;
      }
      boolean settled = dot(next, sensitivity) > 1 - 1e-12;
      sensitivity = next;
      if (settled) {
        break;
      }
    }
    double[] matched = inverseNoise.operate(sensitivity);
    double gain = dot(matched, sensitivity);
    // One coil gives its phase to every voxel, so that phase maps stay smooth.
    double angle = Math.atan2(sensitivity[2 * phaseCoil + 1], sensitivity[2 * phaseCoil]);
    double re = Math.cos(angle) / gain;
    double im = Math.sin(angle) / gain;
    float[] weights = new float[matched.length];
    for (int i = 0; i < weights.length; i += 2) {
      weights[i] = (float) (matched[i] * re + matched[i + 1] * im);
      weights[i + 1] = (float) (matched[i] * im - matched[i + 1] * re);
    }
    return weights;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
