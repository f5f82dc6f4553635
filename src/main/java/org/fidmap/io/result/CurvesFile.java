package org.fidmap.io.result;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.spectral.NuisanceBasis;
import org.fidmap.estimate.spectral.SpectralBand;
import org.fidmap.mapping.MoleculeCurves;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;

/**
 * molecules.bin: the carriers of a fit of molecules and each voxel's use of them, so that its
 * curves can be drawn without the basis. Its layout is in docs/results.md.
 */
final class CurvesFile {
  static final String NAME = "molecules.bin";

  private CurvesFile() {}

  static void write(MoleculeCurves curves, Path file) throws IOException {
    CRC32 checksum = new CRC32();
    try (OutputStream out =
        new CheckedOutputStream(new BufferedOutputStream(Files.newOutputStream(file)), checksum)) {
      SpectralBand band = curves.nuisance().band();
      // Half a bin beyond the ends, so that rounding cannot change the bins.
      put(out, band.hz(-0.5), band.hz(band.bins() - 0.5));
      count(out, curves.nuisance().families().size());
      for (List<Line> family : curves.nuisance().families()) {
        count(out, family.size());
        for (Line line : family) {
          put(out, line.amplitude(), line.frequency(), line.beta(), line.gamma());
        }
      }
      count(out, curves.carriers().size());
      for (MoleculeCurves.Carrier carrier : curves.carriers()) {
        byte[] name = carrier.row().getBytes(StandardCharsets.UTF_8);
        count(out, name.length);
        out.write(name);
        count(out, carrier.macromolecule() ? 1 : 0);
        put(out, carrier.fid().real());
        put(out, carrier.fid().imaginary());
      }
      for (float[] cell : curves.cells()) {
        putSingles(out, cell);
      }
      count(out, (int) checksum.getValue());
    }
  }

  /** The curves of a result with so many cells on this axis. */
  static MoleculeCurves read(Path file, TimeAxis axis, int cells) {
    try {
      ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(file));
      CRC32 checksum = new CRC32();
      checksum.update(in.array(), 0, Math.max(0, in.limit() - Integer.BYTES));
      if (in.limit() < Integer.BYTES
          || in.getInt(in.limit() - Integer.BYTES) != (int) checksum.getValue()) {
        throw TableRow.damaged(file, "its checksum is wrong");
      }
      return parse(in, axis, cells);
    } catch (IOException | BufferUnderflowException e) {
      throw TableRow.damaged(file, "it cannot be read whole");
    }
  }

  private static MoleculeCurves parse(ByteBuffer in, TimeAxis axis, int cells) {
    double[] range = doubles(in);
    SpectralBand band = new SpectralBand(axis, new Band(range[0], range[1]));
    List<List<Line>> families = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      List<Line> family = new ArrayList<>();
      for (int lines = in.getInt(); lines > 0; lines--) {
        double[] line = doubles(in);
        family.add(new Line(line[0], 0, line[1], line[2], line[3]));
      }
      families.add(family);
    }
    List<MoleculeCurves.Carrier> carriers = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      byte[] name = new byte[in.getInt()];
      in.get(name);
      carriers.add(
          new MoleculeCurves.Carrier(
              new String(name, StandardCharsets.UTF_8),
              in.getInt() != 0,
              new Fid(band.axis(), doubles(in), doubles(in))));
    }
    float[][] voxels = new float[cells][];
    Arrays.setAll(voxels, cell -> singles(in));
    return new MoleculeCurves(new NuisanceBasis(band, families), carriers, voxels);
  }

  private static void count(OutputStream out, int value) throws IOException {
    out.write(ByteBuffer.allocate(Integer.BYTES).putInt(value).array());
  }

  private static void put(OutputStream out, double... values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + Double.BYTES * values.length);
    bytes.putInt(values.length).asDoubleBuffer().put(values);
    out.write(bytes.array());
  }

  private static void putSingles(OutputStream out, float[] values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + Float.BYTES * values.length);
    bytes.putInt(values.length).asFloatBuffer().put(values);
    out.write(bytes.array());
  }

  private static double[] doubles(ByteBuffer in) {
    double[] values = new double[in.getInt()];
    Arrays.setAll(values, i -> in.getDouble());
    return values;
  }

  private static float[] singles(ByteBuffer in) {
    float[] values = new float[in.getInt()];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.getFloat();
    }
    return values;
  }
}
