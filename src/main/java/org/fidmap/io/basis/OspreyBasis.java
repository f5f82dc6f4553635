package org.fidmap.io.basis;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fidmap.basis.StoredBasis;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Fid;
import org.fidmap.signal.InputException;
import org.fidmap.signal.TimeAxis;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** Osprey's MATLAB file: a structure of FID-A with a column of {@code fids} for each name. */
final class OspreyBasis implements BasisFormat {
  /** The value by which Osprey and FID-A turn their field into a frequency. */
  private static final double MHZ_PER_TESLA = 42.577;

  private static final int LARGEST_FILE = 128 << 20;

  @Override
  public boolean isFolder() {
    return false;
  }

  @Override
  public boolean recognises(String name, String head) {
    return name.endsWith(".mat") || head.startsWith("matlab ");
  }

  @Override
  public StoredBasis read(List<Path> files) throws IOException {
    if (Files.size(files.get(0)) > LARGEST_FILE) {
      throw new InputException("larger than 128 MB, the limit for a basis; is it the right file?");
    }
    byte[] bytes = Files.readAllBytes(files.get(0));
    if (new String(bytes, 0, Math.min(bytes.length, 10), StandardCharsets.ISO_8859_1)
        .equals("MATLAB 7.3")) {
      throw new InputException(
          "it is a MATLAB file of version 7.3; save it again with save(name, 'BASIS', '-v7')");
    }
    for (MatFile.Entry entry : parse(bytes).getEntries()) {
      if (entry.getValue() instanceof Struct basis
          && basis.getNumElements() == 1
          && basis.getFieldNames().containsAll(List.of("fids", "name", "dwelltime", "Bo"))
          && basis.get("fids") instanceof Matrix fids) {
        return basis(basis, fids);
      }
    }
    throw new InputException(
        "it has no structure with fids, name, dwelltime and Bo; give a basis that Osprey made");
  }

  private static MatFile parse(byte[] bytes) {
    try {
      return Mat5.newReader(Sources.wrap(bytes)).setBufferAllocator(new OnHeap()).readMat();
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          "it is no MATLAB file, or is damaged or cut short; copy or save it again", e);
    }
  }

  private static StoredBasis basis(Struct basis, Matrix fids) {
    if (fids.getNumElements() > fids.getNumRows() * fids.getNumCols()) {
      throw new InputException(
          "it is a basis for spectral editing, with several spectra for each molecule; give an unedited one");
    }
    String nucleus = basis.getFieldNames().contains("nucleus") ? text(basis.get("nucleus"), 0) : "";
    if (!nucleus.isEmpty() && !nucleus.equalsIgnoreCase("1H")) {
      throw new InputException(
          "it is of " + nucleus + ", and a basis must be of 1H; for other nuclei use --prior");
    }
    double dwell = number(basis, "dwelltime", 0);
    if (!(dwell > 0 && fids.isComplex())) {
      throw new InputException(
          "its dwelltime is not positive, or its fids are not complex; save it again");
    }
    TimeAxis axis = new TimeAxis(fids.getNumRows(), dwell, 0);
    List<StoredBasis.Entry> entries = new ArrayList<>();
    for (int column = 0; column < fids.getNumCols(); column++) {
      double[] real = new double[axis.points()];
      double[] imaginary = new double[axis.points()];
      for (int n = 0; n < real.length; n++) {
        real[n] = fids.getDouble(n, column);
        imaginary[n] = -fids.getImaginaryDouble(n, column);
      }
      entries.add(
          new StoredBasis.Entry(text(basis.get("name"), column), new Fid(axis, real, imaginary)));
    }
    return new StoredBasis(
        "Osprey",
        MHZ_PER_TESLA * number(basis, "Bo", 0),
        number(basis, "centerFreq", Acquisition.defaultCentre("1H")),
        number(basis, "te", Double.NaN) / 1000,
        entries);
  }

  private static double number(Struct basis, String field, double otherwise) {
    return basis.getFieldNames().contains(field)
            && basis.get(field) instanceof Matrix value
            && value.getNumElements() > 0
            && Double.isFinite(value.getDouble(0))
        ? value.getDouble(0)
        : otherwise;
  }

  /** One text of a cell array or of a matrix of characters; empty if there is none. */
  private static String text(Array texts, int index) {
    if (texts instanceof Cell cells && index < cells.getNumElements()) {
      return text(cells.get(index), 0);
    }
    return texts instanceof Char rows && index < rows.getNumRows()
        ? rows.getRow(index).strip()
        : "";
  }

  /**
   * The library's own allocator frees its buffers through sun.misc.Unsafe, which Java now warns of.
   */
  private static final class OnHeap implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int bytes) {
      if (bytes > LARGEST_FILE) {
        throw new IllegalArgumentException("an array of " + bytes + " bytes");
      }
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}
