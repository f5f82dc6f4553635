package org.fidmap.io.nifti;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.fidmap.io.nifti.NiftiLayout.Field;
import org.fidmap.scan.Affine;
import org.fidmap.scan.Grid;

/** Builds a little-endian header in millimetres and seconds. */
final class HeaderWriter {
  private static final int MILLIMETRES = 2;
  private static final int SECONDS = 8;
  private static final int SCANNER_SPACE = 1;
  private static final int SOME_SPACE = 2;

  private final NiftiLayout layout;
  private final ByteBuffer bytes;
  private final boolean located;

  /**
   * Starts a header.
   *
   * @param further the sizes of the fourth and later dimensions
   */
  HeaderWriter(NiftiLayout layout, Grid grid, long... further) {
    this.layout = layout;
    located = grid.located();
    bytes = ByteBuffer.allocate(layout.size + 4).order(ByteOrder.LITTLE_ENDIAN).putInt(layout.size);
    put(Field.MAGIC, layout.magic);
    long[] dim = {3 + further.length, grid.nx(), grid.ny(), grid.nz(), 1, 1, 1, 1};
    System.arraycopy(further, 0, dim, 4, further.length);
    layout.putIntegers(bytes, Field.DIM, dim);
    layout.putReals(bytes, Field.SCALING, 1, 0);
    layout.putIntegers(bytes, Field.UNITS, MILLIMETRES);
    place(grid);
  }

  HeaderWriter datatype(int code, int bits) {
    layout.putIntegers(bytes, Field.DATATYPE, code);
    layout.putIntegers(bytes, Field.BITPIX, bits);
    return this;
  }

  /** The bytes that precede an image's values. */
  byte[] image() {
    layout.putIntegers(bytes, Field.VOX_OFFSET, bytes.capacity());
    return bytes.array();
  }

  /** The bytes that precede the samples of NIfTI-MRS. */
  byte[] spectroscopy(double dwell, String json) {
    byte[] content = json.getBytes(StandardCharsets.UTF_8);
    int length = (content.length + 8 + 15) / 16 * 16;
    double[] steps = new double[5];
    Arrays.setAll(steps, i -> i == 4 ? dwell : layout.real(bytes, Field.PIXDIM, i));
    layout.putReals(bytes, Field.PIXDIM, steps);
    if (!located) {
      layout.putIntegers(bytes, Field.FORM_CODES, 0, 0);
    }
    layout.putIntegers(bytes, Field.UNITS, MILLIMETRES | SECONDS);
    layout.putIntegers(bytes, Field.VOX_OFFSET, bytes.capacity() + length);
    put(Field.INTENT_NAME, "mrs_v0_9");
    bytes.put(layout.size, (byte) 1);
    ByteBuffer whole = ByteBuffer.allocate(bytes.capacity() + length).order(bytes.order());
    whole.put(bytes.array()).putInt(length).putInt(NiftiHeader.MRS_EXTENSION).put(content);
    Arrays.fill(whole.array(), whole.position(), whole.capacity(), (byte) ' ');
    return whole.array();
  }

  private void place(Grid grid) {
    Affine affine = grid.affine();
    double[] size = {affine.voxelSize(0), affine.voxelSize(1), affine.voxelSize(2)};
    double[] origin = affine.apply(0, 0, 0);
    QuaternionForm q = QuaternionForm.of(affine);
    int code = grid.located() ? SCANNER_SPACE : SOME_SPACE;
    // A quaternion cannot hold a shear, and two forms that disagree are worse than one.
    boolean rigid =
        Math.abs(QuaternionForm.determinant(affine)) > (1 - 1e-6) * size[0] * size[1] * size[2];
    layout.putReals(bytes, Field.PIXDIM, q.handedness(), size[0], size[1], size[2], 1, 1, 1, 1);
    layout.putIntegers(bytes, Field.FORM_CODES, rigid ? code : 0, code);
    layout.putReals(bytes, Field.QUATERNION, q.b(), q.c(), q.d(), origin[0], origin[1], origin[2]);
    layout.putReals(bytes, Field.SROW, affine.toArray());
    if (!grid.located()) {
      put(Field.DESCRIPTION, NiftiHeader.NOT_LOCATED);
    }
  }

  private void put(Field field, String text) {
    bytes.put(layout.at(field), text.getBytes(StandardCharsets.US_ASCII));
  }
}
