package org.fidmap.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fidmap.estimate.spectral.Envelope;
import org.fidmap.estimate.spectral.NuisanceBasis;
import org.fidmap.signal.Fid;

/**
 * All that it takes to draw a fit of molecules again, without the basis.
 *
 * @param carriers the first components of every voxel, on the samples that were fitted
 * @param cells each cell's {@link Voxel#packed} numbers; none where it has no fit. Threads may set
 *     different cells at once
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to box.
public record MoleculeCurves(NuisanceBasis nuisance, List<Carrier> carriers, float[][] cells) {
  /** What a cell without a fit has. */
  public static final float[] NONE = {};

  /** A molecule's signal before the voxel's shift and decay, and the row that it is drawn with. */
  public record Carrier(String row, boolean macromolecule, Fid fid) {}

  /**
   * One voxel's fit.
   *
   * @param shift the frequency in Hz from which those of the components are counted
   * @param delay the first-order phase, in seconds
   * @param strengths those of the nuisance
   * @param components the parameters of each, as an {@link Envelope} has them. Those after the
   *     carriers are single lines
   */
  public record Voxel(double shift, double delay, double[] strengths, List<double[]> components) {
    /**
     * The shift, the delay and the strengths. Then, for each run of components with one envelope:
     * their number, the envelope's parameters after the amplitude, and their amplitudes.
     */
    public float[] packed() {
      float[] out = new float[2 + strengths.length + (Envelope.PARAMETERS + 1) * components.size()];
      int at = 0;
      out[at++] = (float) shift;
      out[at++] = (float) delay;
      for (double strength : strengths) {
        out[at++] = (float) strength;
      }
      int count = 0;
      double[] last = new double[Envelope.PARAMETERS];
      for (double[] component : components) {
        if (count == 0 || !Arrays.equals(component, 1, last.length, last, 1, last.length)) {
          count = at++;
          for (int p = 1; p < last.length; p++) {
            out[at++] = (float) component[p];
          }
          last = component;
        }
        out[count]++;
        out[at++] = (float) component[0];
      }
      return Arrays.copyOf(out, at);
    }
  }

  /** Curves to be filled in for so many cells. */
  public static MoleculeCurves empty(NuisanceBasis nuisance, List<Carrier> carriers, int cells) {
    float[][] none = new float[cells][];
    Arrays.fill(none, NONE);
    return new MoleculeCurves(nuisance, List.copyOf(carriers), none);
  }

  /** The curves of one cell alone. */
  public MoleculeCurves only(int cell) {
    return new MoleculeCurves(nuisance, carriers, new float[][] {cells[cell]});
  }

  public boolean has(int cell) {
    return cells[cell].length > 0;
  }

  /** The fit of a cell that {@link #has} one. */
  public Voxel voxel(int cell) {
    float[] packed = cells[cell];
    double[] strengths = new double[nuisance.families().size()];
    Arrays.setAll(strengths, f -> packed[2 + f]);
    List<double[]> components = new ArrayList<>();
    for (int at = 2 + strengths.length; at < packed.length; ) {
      int run = at;
      for (at += Envelope.PARAMETERS; at < run + Envelope.PARAMETERS + packed[run]; at++) {
        double[] component = new double[Envelope.PARAMETERS];
        Arrays.setAll(component, p -> packed[run + p]);
        component[0] = packed[at];
        components.add(component);
      }
    }
    return new Voxel(packed[0], packed[1], strengths, components);
  }
}
