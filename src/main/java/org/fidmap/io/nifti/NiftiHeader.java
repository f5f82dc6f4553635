package org.fidmap.io.nifti;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import org.fidmap.io.nifti.NiftiLayout.Field;
import org.fidmap.scan.Affine;
import org.fidmap.scan.Grid;
import org.fidmap.signal.InputException;

/** The header of a NIfTI-1 or NIfTI-2 file, in either byte order. */
public final class NiftiHeader {
  /** The datatype of pairs of float32. */
  public static final int COMPLEX_64 = 32;

  /** The datatype of pairs of float64. */
  public static final int COMPLEX_128 = 1792;

  static final int MRS_EXTENSION = 44;

  /** Our files always have an sform, so this description marks one that is no true place. */
  static final String NOT_LOCATED = "FIDMap: position unknown";

  private static final int LARGEST_HEADER = 4 << 20;

  private final NiftiLayout layout;
  private final ByteBuffer bytes;

  private NiftiHeader(NiftiLayout layout, ByteBuffer bytes) {
    this.layout = layout;
    this.bytes = bytes;
  }

  /** The header, without its extensions, if these first bytes of an unpacked file are one. */
  public static Optional<NiftiHeader> peek(byte[] head) {
    for (NiftiLayout layout : NiftiLayout.values()) {
      for (ByteOrder order : new ByteOrder[] {ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN}) {
        NiftiHeader header = new NiftiHeader(layout, ByteBuffer.wrap(head).order(order));
        if (head.length >= layout.size
            && header.bytes.getInt(0) == layout.size
            && header.holds(Field.MAGIC, layout.magic)) {
          return Optional.of(header);
        }
      }
    }
    return Optional.empty();
  }

  /** Whether these first bytes begin as a header does, though the rest may be cut or damaged. */
  public static boolean begins(byte[] head) {
    return sizeIn(head) > 0;
  }

  /** Reads the header and its extensions, which leaves the stream at the first value. */
  static NiftiHeader read(InputStream in) throws IOException {
    byte[] start = in.readNBytes(4);
    if (!begins(start)) {
      throw new InputException("this is not a NIfTI file; give a .nii or .nii.gz file");
    }
    byte[] fixed = extended(start, sizeIn(start), in);
    NiftiHeader plain =
        peek(fixed)
            .orElseThrow(
                () ->
                    new InputException(
                        "the NIfTI header is damaged or half of an .hdr/.img pair;"
                            + " save it as one .nii file"));
    long offset = plain.dataOffset();
    if (offset < fixed.length || offset > LARGEST_HEADER) {
      throw damaged("puts the data at byte " + offset + " (the limit for a header is 4 MB)");
    }
    if (plain.rank() < 1 || plain.rank() > 7) {
      throw damaged("has " + plain.rank() + " dimensions");
    }
    for (int axis = 1; axis <= 7; axis++) {
      if (plain.size(axis) < 1 || plain.size(axis) > Integer.MAX_VALUE) {
        throw damaged("gives dimension " + axis + " the size " + plain.size(axis));
      }
    }
    byte[] whole = extended(fixed, (int) offset, in);
    return new NiftiHeader(plain.layout, ByteBuffer.wrap(whole).order(plain.order()));
  }

  public ByteOrder order() {
    return bytes.order();
  }

  /** The size of dimension 1 to 7. */
  public long size(int axis) {
    return axis <= rank() ? layout.integer(bytes, Field.DIM, axis) : 1;
  }

  public int datatype() {
    return (int) layout.integer(bytes, Field.DATATYPE, 0);
  }

  /** Whether the file holds complex values or calls itself NIfTI-MRS. */
  public boolean isSpectroscopy() {
    return datatype() == COMPLEX_64 || datatype() == COMPLEX_128 || holds(Field.INTENT_NAME, "mrs");
  }

  public long dataOffset() {
    return layout.integer(bytes, Field.VOX_OFFSET, 0);
  }

  /** The factor for stored values. */
  public double slope() {
    return isScaled() ? layout.real(bytes, Field.SCALING, 0) : 1;
  }

  /** What is added to stored values after the slope. */
  public double intercept() {
    double intercept = layout.real(bytes, Field.SCALING, 1);
    return isScaled() && Double.isFinite(intercept) ? intercept : 0;
  }

  /** The step of the fourth dimension in seconds; empty if that dimension is not time. */
  public Optional<Double> timeStep() {
    double step = layout.real(bytes, Field.PIXDIM, 4);
    return switch (units() & 0x38) {
      case 0, 8 -> Optional.of(step);
      case 16 -> Optional.of(step / 1e3);
      case 24 -> Optional.of(step / 1e6);
      default -> Optional.empty();
    };
  }

  /** The first three dimensions, placed by the sform, else the qform, else by their sizes alone. */
  public Grid grid() {
    double[] sizes = reals(Field.PIXDIM, 1, 3);
    for (int i = 0; i < 3; i++) {
      sizes[i] = sizes[i] != 0 && Double.isFinite(sizes[i]) ? Math.abs(sizes[i]) : 1;
    }
    Affine affine = new Affine(reals(Field.SROW, 0, 12));
    boolean located = layout.integer(bytes, Field.FORM_CODES, 1) > 0 && isUsable(affine);
    if (!located) {
      double[] q = reals(Field.QUATERNION, 0, 3);
      double handedness = layout.real(bytes, Field.PIXDIM, 0) < 0 ? -1 : 1;
      affine =
          new QuaternionForm(q[0], q[1], q[2], handedness)
              .affine(sizes, reals(Field.QUATERNION, 3, 3));
      located = layout.integer(bytes, Field.FORM_CODES, 0) > 0 && isUsable(affine);
    }
    affine = inMillimetres(located ? affine : Affine.scaling(sizes[0], sizes[1], sizes[2]));
    located &=
        !holds(Field.DESCRIPTION, NOT_LOCATED)
            && Math.min(affine.voxelSize(0), affine.voxelSize(1)) < 0.999 * Grid.NOT_LOCALISED;
    return new Grid((int) size(1), (int) size(2), (int) size(3), affine, located);
  }

  /** The content of the NIfTI-MRS extension, if there is one. */
  public Optional<byte[]> mrsExtension() {
    int at = layout.size + 4;
    if (at > bytes.capacity() || bytes.get(layout.size) == 0) {
      return Optional.empty();
    }
    while (at + 8 <= bytes.capacity() && bytes.getInt(at) != 0) {
      int length = bytes.getInt(at);
      if (length < 8 || length > bytes.capacity() - at) {
        throw damaged("has an extension of " + length + " bytes that does not fit in it");
      }
      if (bytes.getInt(at + 4) == MRS_EXTENSION) {
        return Optional.of(copy(at + 8, length - 8));
      }
      at += length;
    }
    return Optional.empty();
  }

  private long rank() {
    return layout.integer(bytes, Field.DIM, 0);
  }

  private int units() {
    return (int) layout.integer(bytes, Field.UNITS, 0);
  }

  private boolean isScaled() {
    double slope = layout.real(bytes, Field.SCALING, 0);
    return slope != 0 && Double.isFinite(slope);
  }

  private Affine inMillimetres(Affine affine) {
    double factor =
        switch (units() & 7) {
          case 1 -> 1e3;
          case 3 -> 1e-3;
          default -> 1;
        };
    double[] rows = affine.toArray();
    Arrays.setAll(rows, i -> rows[i] * factor);
    return new Affine(rows);
  }

  private double[] reals(Field field, int from, int count) {
    double[] values = new double[count];
    Arrays.setAll(values, i -> layout.real(bytes, field, from + i));
    return values;
  }

  private boolean holds(Field field, String start) {
    return new String(copy(layout.at(field), start.length()), StandardCharsets.ISO_8859_1)
        .equals(start);
  }

  private byte[] copy(int from, int length) {
    byte[] copy = new byte[length];
    bytes.get(from, copy);
    return copy;
  }

  private static boolean isUsable(Affine affine) {
    double volume = QuaternionForm.determinant(affine);
    return volume != 0
        && Double.isFinite(volume + affine.get(0, 3) + affine.get(1, 3) + affine.get(2, 3));
  }

  private static int sizeIn(byte[] head) {
    int first = head.length < 4 ? 0 : ByteBuffer.wrap(head).getInt();
    for (NiftiLayout layout : NiftiLayout.values()) {
      if (first == layout.size || Integer.reverseBytes(first) == layout.size) {
        return layout.size;
      }
    }
    return 0;
  }

  private static byte[] extended(byte[] start, int length, InputStream in) throws IOException {
    byte[] whole = Arrays.copyOf(start, length);
    if (in.readNBytes(whole, start.length, length - start.length) < length - start.length) {
      throw new EOFException();
    }
    return whole;
  }

  private static InputException damaged(String fault) {
    return new InputException("the NIfTI header " + fault + "; copy or export the file again");
  }
}
