package org.fidmap.phantom;

import java.io.IOException;
import java.io.Writer;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Line;

/** A phantom's true lines as CSV, under the column names that a fit's tables have. */
public final class TruthTable {
  private TruthTable() {}

  public static void write(Phantom phantom, Writer out) throws IOException {
    out.write(
        "x,y,z,frame,line,class,amplitude,phase_rad,frequency_hz,ppm,fwhm_hz,"
            + "beta_per_s,gamma_per_s2,field_shift_hz,amount\n");
    Scan scan = phantom.scan();
    Grid grid = scan.grid();
    for (int frame = 0; frame < scan.frames(); frame++) {
      for (int voxel = 0; voxel < grid.voxels(); voxel++) {
        String place = grid.x(voxel) + "," + grid.y(voxel) + "," + grid.z(voxel) + "," + frame;
        for (TrueLine truth : phantom.lines(voxel, frame)) {
          Line line = truth.line();
          out.write(place + "," + truth.name() + "," + line.lineClass().label());
          double[] values = {
            line.amplitude(),
            line.phase(),
            line.frequency(),
            truth.ppm(),
            line.width(),
            line.beta(),
            line.gamma(),
            phantom.fieldShift(voxel)
          };
          for (double value : values) {
            out.write("," + value);
          }
          out.write(truth.carrier().isPresent() ? "," + truth.amount() + "\n" : ",\n");
        }
      }
    }
  }
}
