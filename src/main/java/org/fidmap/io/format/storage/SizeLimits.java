package org.fidmap.io.format.storage;

import java.nio.file.Path;
import org.fidmap.signal.InputException;

/** The largest scan that is opened. Readers check a header against these before they allocate. */
public final class SizeLimits {
  public static final int POINTS = 1 << 20;
  public static final int VOXELS = 1 << 24;
  public static final int FRAMES = 1 << 20;
  public static final int FIDS = 1 << 26;
  public static final long SAMPLES = 1L << 33;

  /** How deep JSON values or DICOM sequences may nest. */
  public static final int NESTING = 32;

  public static final String REMEDY = "; copy or export the file again";

  private SizeLimits() {}

  /** The number of samples of a scan, once its sizes are known to be within the limits. */
  public static long samples(double points, double nx, double ny, double nz, double frames) {
    count("points", points, POINTS);
    count("voxels along x", nx, VOXELS);
    count("voxels along y", ny, VOXELS);
    count("voxels along z", nz, VOXELS);
    count("voxels", nx * ny * nz, VOXELS);
    count("frames", frames, FRAMES);
    count("FIDs", nx * ny * nz * frames, FIDS);
    return count("samples", points * nx * ny * nz * frames, SAMPLES);
  }

  /** A size from a header, which must be a whole number from 1 to the limit. */
  public static long count(String what, double value, long limit) {
    if (Double.isNaN(value)) {
      throw new InputException("the header does not give the number of " + what + REMEDY);
    }
    if (value < 1 || value > (double) limit || value != Math.rint(value)) {
      String number =
          Math.abs(value) < 1e15 && value == Math.rint(value) ? "" + (long) value : "" + value;
      throw new InputException(
          "it has " + number + " " + what + ", where 1 to " + limit + " are allowed" + REMEDY);
    }
    return (long) value;
  }

  /** Refuses data whose length is not what the header announces. */
  public static void requireBytes(Path file, long announced, long held) {
    if (announced != held) {
      throw new InputException(
          "the header announces "
              + announced
              + " bytes of samples but "
              + file.getFileName()
              + " holds "
              + held
              + (held < announced ? ", so it is cut short" : ", so they do not match")
              + REMEDY);
    }
  }

  public static InputException nestedTooDeeply() {
    return new InputException("the header nests deeper than the limit of " + NESTING + REMEDY);
  }
}
