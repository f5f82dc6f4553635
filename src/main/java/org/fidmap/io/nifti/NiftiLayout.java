package org.fidmap.io.nifti;

import java.nio.ByteBuffer;

/** Where the two versions of the header keep their fields, and how wide their numbers are. */
enum NiftiLayout {
  NIFTI_1(348, "n+1\0"),
  NIFTI_2(540, "n+2\0\r\n\u001a\n");

  /** A field, with its offset in either version. */
  enum Field {
    MAGIC(344, 4),
    DIM(40, 16),
    DATATYPE(70, 12),
    BITPIX(72, 14),
    PIXDIM(76, 104),
    VOX_OFFSET(108, 168),
    SCALING(112, 176),
    UNITS(123, 500),
    DESCRIPTION(148, 240),
    FORM_CODES(252, 344),
    QUATERNION(256, 352),
    SROW(280, 400),
    INTENT_NAME(328, 508);

    private final int first;
    private final int second;

    Field(int first, int second) {
      this.first = first;
      this.second = second;
    }
  }

  final int size;
  final String magic;

  NiftiLayout(int size, String magic) {
    this.size = size;
    this.magic = magic;
  }

  int at(Field field) {
    return this == NIFTI_1 ? field.first : field.second;
  }

  double real(ByteBuffer header, Field field, int index) {
    // The shortest decimal of a float is what its writer meant: 0.0005, not 0.000500000024.
    return this == NIFTI_1
        ? Double.parseDouble(Float.toString(header.getFloat(at(field) + 4 * index)))
        : header.getDouble(at(field) + 8 * index);
  }

  long integer(ByteBuffer header, Field field, int index) {
    boolean narrow = this == NIFTI_1;
    int at = at(field);
    return switch (field) {
      case DIM -> narrow ? header.getShort(at + 2 * index) : header.getLong(at + 8 * index);
      case VOX_OFFSET -> narrow ? (long) header.getFloat(at) : header.getLong(at);
      case UNITS -> narrow ? header.get(at) : header.getInt(at);
      case FORM_CODES -> narrow ? header.getShort(at + 2 * index) : header.getInt(at + 4 * index);
      default -> header.getShort(at);
    };
  }

  void putReals(ByteBuffer header, Field field, double... values) {
    header.position(at(field));
    for (double value : values) {
      if (this == NIFTI_1) {
        header.putFloat((float) value);
      } else {
        header.putDouble(value);
      }
    }
  }

  void putIntegers(ByteBuffer header, Field field, long... values) {
    boolean narrow = this == NIFTI_1;
    header.position(at(field));
    for (long value : values) {
      if (field == Field.VOX_OFFSET && narrow) {
        header.putFloat((float) value);
      } else if (field == Field.UNITS && narrow) {
        header.put((byte) value);
      } else if (narrow || field == Field.DATATYPE || field == Field.BITPIX) {
        header.putShort((short) value);
      } else if (field == Field.DIM || field == Field.VOX_OFFSET) {
        header.putLong(value);
      } else {
        header.putInt((int) value);
      }
    }
  }
}
