package org.fidmap.estimate.spectral;

import java.util.Arrays;
import java.util.List;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;

/**
 * Lines of fixed shape whose complex amplitudes are of no interest. They come in families, such as
 * baseline and lipid, and the amplitudes of a family have one prior variance. The data are shifted
 * to the model, not the model to the data, so one basis serves a whole scan. Threads may share it.
 */
public final class NuisanceBasis {
  final SpectralBand band;
  final int size;
  final int[] family;

  /** Each line's spectrum b and then i·b. A family's strongest line has unit energy. */
  final double[][] columns;

  /** The lower triangle of BᴴB, as rows of pairs. */
  final double[][] gram;

  /** The transpose of the columns. */
  private final double[][] rows;

  private final List<List<Line>> families;

  public NuisanceBasis(SpectralBand band, List<List<Line>> families) {
    this.band = band;
    this.families = List.copyOf(families);
    size = families.stream().mapToInt(List::size).sum();
    family = new int[size];
    columns = new double[2 * size][];
    TimeAxis fromFirstSample = new TimeAxis(band.axis().points(), band.axis().dwell(), 0);
    int k = 0;
    for (int f = 0; f < families.size(); f++) {
      List<double[]> spectra =
          families.get(f).stream()
              .map(line -> band.of(Fid.of(fromFirstSample, List.of(line)), 0))
              .toList();
      double most = spectra.stream().mapToDouble(b -> Vectors.dot(b, b)).max().orElse(1);
      for (double[] spectrum : spectra) {
        family[k] = f;
        place(k++, spectrum, most > 0 ? 1 / Math.sqrt(most) : 0);
      }
    }
    rows = new double[2 * band.bins()][2 * size];
    for (int n = 0; n < rows.length; n++) {
      for (int j = 0; j < columns.length; j++) {
        rows[n][j] = columns[j][n];
      }
    }
    gram = new double[size][2 * size];
    for (int row = 0; row < size; row++) {
      Vectors.dots(columns[2 * row], columns, 2 * size, gram[row]);
      for (int at = 1; at < 2 * size; at += 2) {
        gram[row][at] = -gram[row][at];
      }
    }
  }

  public SpectralBand band() {
    return band;
  }

  /** The same lines in the same band of a FID's first samples. */
  public NuisanceBasis shortened(int points) {
    TimeAxis axis = band.axis();
    return points >= axis.points()
        ? this
        : new NuisanceBasis(
            new SpectralBand(new TimeAxis(points, axis.dwell(), axis.start()), band.range()),
            families);
  }

  /** The lines, whose amplitudes give their relative prior sd. */
  public List<List<Line>> families() {
    return families;
  }

  /** Bᴴx, as pairs. */
  void project(double[] x, double[] out) {
    Arrays.fill(out, 0);
    Vectors.addRows(x, rows, rows.length, out);
  }

  private void place(int k, double[] spectrum, double scale) {
    double[] turned = new double[spectrum.length];
    for (int at = 0; at < spectrum.length; at += 2) {
      spectrum[at] *= scale;
      spectrum[at + 1] *= scale;
      turned[at] = -spectrum[at + 1];
      turned[at + 1] = spectrum[at];
    }
    columns[2 * k] = spectrum;
    columns[2 * k + 1] = turned;
  }
}
