package org.fidmap.io.format;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fidmap.estimate.Fft;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Intensity;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;

/** Notices a tissue spectrum whose landmarks all stand on the wrong side of the centre. */
final class MirrorCheck {
  /**
   * Lines that no tissue shows mirrored. All numbers are ppm.
   *
   * @param drift how far they may lie off together
   * @param reach how far from each its foot is looked for
   */
  private record Landmarks(String names, double drift, double reach, List<Double> shifts) {}

  private static final Map<String, Landmarks> LANDMARKS =
      Map.of(
          "1H", new Landmarks("NAA and creatine", 0.3, 0.12, List.of(2.01, 3.03)),
          "31P", new Landmarks("PCr and ATP", 2, 1.5, List.of(0.0, -2.5, -7.5, -16.1)));

  private static final int MOST_POINTS = 16384;
  private static final int MOST_VOXELS = 4;

  /** Only in a scan this small is reading every voxel quick enough. */
  private static final long MOST_SAMPLES_SEARCHED = 1 << 19;

  private final Acquisition acquisition;
  private final Landmarks landmarks;
  private final double[] spectrum;

  private MirrorCheck(Scan scan, Landmarks landmarks, int[] voxels) {
    this.acquisition = scan.acquisition();
    this.landmarks = landmarks;
    this.spectrum = magnitude(scan, voxels, landmarks.reach() * acquisition.mhz() / 6);
  }

  /** A warning, only where the mirror image is plain and the spectrum itself is not there. */
  static Optional<String> warning(Scan scan) {
    Landmarks landmarks = LANDMARKS.get(scan.acquisition().nucleus());
    if (landmarks == null || scan.acquisition().axis().points() > MOST_POINTS) {
      return Optional.empty();
    }
    MirrorCheck check = new MirrorCheck(scan, landmarks, central(scan.grid()));
    int voxels = scan.grid().voxels();
    // The centre comes first, since a head's strongest voxels hold lipid or water.
    if (voxels > MOST_VOXELS
        && (long) voxels * scan.acquisition().axis().points() <= MOST_SAMPLES_SEARCHED
        && !check.isPlain(1)
        && !check.isPlain(-1)) {
      int[] all = new int[voxels];
      Arrays.setAll(all, voxel -> voxel);
      check = new MirrorCheck(scan, landmarks, Intensity.strongest(scan, all, MOST_VOXELS));
    }
    return check.isPlain(-1)
        ? Optional.of(
            "The spectrum looks mirrored: "
                + landmarks.names()
                + " lie on the wrong side of the centre. Switch --conjugate.")
        : Optional.empty();
  }

  /** Whether the landmarks are there with frequencies times this sign, and not with the other. */
  private boolean isPlain(int sign) {
    double evidence = evidence(sign);
    return evidence > 4 * evidence(-sign) && evidence > 4 * typicalBump();
  }

  private static int[] central(Grid grid) {
    int[] voxels = new int[Math.min(MOST_VOXELS, grid.nx())];
    int first = grid.index((grid.nx() - voxels.length) / 2, grid.ny() / 2, grid.nz() / 2);
    Arrays.setAll(voxels, i -> first + i);
    return voxels;
  }

  private static double[] magnitude(Scan scan, int[] voxels, double broadeningHz) {
    int size = 2 * Fft.paddedSize(scan.acquisition().axis().points());
    double decay = Math.exp(-Math.PI * broadeningHz * scan.acquisition().axis().dwell());
    double[] sum = new double[size];
    for (int voxel : voxels) {
      Fid fid = scan.fid(voxel, 0);
      double[] pairs = new double[2 * size];
      double weight = 1;
      for (int n = 0; n < fid.points(); n++, weight *= decay) {
        pairs[2 * n] = weight * fid.real()[n];
        pairs[2 * n + 1] = weight * fid.imaginary()[n];
      }
      Fft.forward(pairs);
      for (int k = 0; k < size; k++) {
        sum[k] += Math.sqrt(pairs[2 * k] * pairs[2 * k] + pairs[2 * k + 1] * pairs[2 * k + 1]);
      }
    }
    return sum;
  }

  /** The height of the weakest landmark at the best common drift, with frequencies times a sign. */
  private double evidence(int sign) {
    double best = 0;
    for (double drift = -landmarks.drift();
        drift <= landmarks.drift();
        drift += landmarks.reach() / 12) {
      double weakest = Double.POSITIVE_INFINITY;
      for (double shift : landmarks.shifts()) {
        double hz = sign * acquisition.hz(shift + drift);
        boolean inBand = Math.abs(hz) < acquisition.axis().bandwidth() / 2;
        weakest = Math.min(weakest, inBand ? bump(hz) : 0);
      }
      best = Math.max(best, weakest);
    }
    return best;
  }

  /** What noise alone gives: the upper quartile over the band. */
  private double typicalBump() {
    double[] bumps = new double[64];
    Arrays.setAll(bumps, i -> bump(i * acquisition.axis().bandwidth() / bumps.length));
    Arrays.sort(bumps);
    return bumps[3 * bumps.length / 4];
  }

  /** How far the spectrum at a frequency stands above the higher of its two feet. */
  private double bump(double hz) {
    double binsPerHz = spectrum.length * acquisition.axis().dwell();
    long centre = Math.round(hz * binsPerHz);
    double reach =
        Math.min(spectrum.length / 8.0, landmarks.reach() * acquisition.mhz() * binsPerHz);
    double left = at(centre);
    double right = left;
    for (int i = 1; i <= reach; i++) {
      left = Math.min(left, at(centre - i));
      right = Math.min(right, at(centre + i));
    }
    return at(centre) - Math.max(left, right);
  }

  private double at(long bin) {
    return spectrum[(int) bin & (spectrum.length - 1)];
  }
}
