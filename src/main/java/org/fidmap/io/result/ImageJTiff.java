package org.fidmap.io.result;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.fidmap.io.render.ParameterMap;
import org.fidmap.scan.Grid;

/**
 * Writes maps as the channels of a calibrated hyperstack, in the TIFF layout that ImageJ saves: the
 * first directory, its long values, all planes in one run, then the other directories.
 *
 * <p>ImageJ's own encoder is not used because the command line is shipped without ImageJ and runs
 * where AWT cannot. Loading its classes alone takes longer than writing all maps of a slice here.
 */
final class ImageJTiff {
  private static final int HEADER_BYTES = 8;
  private static final int PLANE_TAGS = 12;
  private static final int FIRST_TAGS = PLANE_TAGS + 3;
  private static final int BUFFER_BYTES = 1 << 18;

  private static final short BYTE = 1;
  private static final short ASCII = 2;
  private static final short SHORT = 3;
  private static final short LONG = 4;
  private static final short RATIONAL = 5;

  private final Grid grid;
  private final List<ParameterMap> channels;
  private final int planes;
  private final int planeBytes;
  private final byte[] description;
  private final ImageJMetadata metadata;
  private final int resolutionsAt = HEADER_BYTES + directoryBytes(FIRST_TAGS);
  private final int countsAt = resolutionsAt + 16;
  private final int metadataAt;
  private final int descriptionAt;
  private final int pixelsAt;

  private ImageJTiff(Grid grid, List<ParameterMap> channels) {
    this.grid = grid;
    this.channels = channels;
    int frames = channels.get(0).values().length / grid.voxels();
    planes = channels.size() * grid.nz() * frames;
    planeBytes = Float.BYTES * grid.nx() * grid.ny();
    description = describe(grid, channels.size(), frames).getBytes(StandardCharsets.US_ASCII);
    metadata = ImageJMetadata.of(channels, planes);
    metadataAt = countsAt + Integer.BYTES * metadata.counts().length;
    descriptionAt = metadataAt + metadata.content().length;
    pixelsAt = (descriptionAt + description.length + 3) / 4 * 4;
  }

  /** Writes two or more maps. */
  static void write(Grid grid, List<ParameterMap> channels, OutputStream out) throws IOException {
    ImageJTiff tiff = new ImageJTiff(grid, channels);
    out.write(tiff.head());
    tiff.writePlanes(out);
  }

  private byte[] head() {
    ByteBuffer head = ByteBuffer.allocate(pixelsAt).order(ByteOrder.LITTLE_ENDIAN);
    head.put((byte) 'I').put((byte) 'I').putShort((short) 42).putInt(HEADER_BYTES);
    putDirectory(head, 0);
    for (int axis = 0; axis < 2; axis++) {
      double size = isCalibrated(grid) ? grid.affine().voxelSize(axis) : 1;
      int scale = (int) (1e9 / Math.max(1, size));
      head.putInt(scale).putInt((int) Math.round(scale * size));
    }
    for (int count : metadata.counts()) {
      head.putInt(count);
    }
    return head.put(metadata.content()).put(description).array();
  }

  private void writePlanes(OutputStream out) throws IOException {
    long remaining = (long) planes * (planeBytes + directoryBytes(PLANE_TAGS));
    int capacity = (int) Math.max(planeBytes, Math.min(BUFFER_BYTES, remaining));
    ByteBuffer buffer = ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN);
    int pixels = grid.nx() * grid.ny();
    for (int plane = 0; plane < planes; plane++) {
      makeRoom(buffer, planeBytes, out);
      float[] values = channels.get(plane % channels.size()).values();
      buffer.asFloatBuffer().put(values, plane / channels.size() * pixels, pixels);
      buffer.position(buffer.position() + planeBytes);
    }
    for (int plane = 1; plane < planes; plane++) {
      makeRoom(buffer, directoryBytes(PLANE_TAGS), out);
      putDirectory(buffer, plane);
    }
    out.write(buffer.array(), 0, buffer.position());
  }

  private static void makeRoom(ByteBuffer buffer, int bytes, OutputStream out) throws IOException {
    if (buffer.remaining() < bytes) {
      out.write(buffer.array(), buffer.arrayOffset(), buffer.position());
      buffer.clear();
    }
  }

  private void putDirectory(ByteBuffer out, int plane) {
    out.putShort((short) (plane == 0 ? FIRST_TAGS : PLANE_TAGS));
    put(out, Tag.WIDTH, 1, grid.nx());
    put(out, Tag.HEIGHT, 1, grid.ny());
    put(out, Tag.BITS_PER_SAMPLE, 1, Float.SIZE);
    put(out, Tag.COMPRESSION, 1, 1);
    put(out, Tag.PHOTOMETRIC, 1, 1);
    if (plane == 0) {
      put(out, Tag.DESCRIPTION, description.length, descriptionAt);
    }
    put(out, Tag.STRIP_OFFSETS, 1, pixelsAt + plane * planeBytes);
    put(out, Tag.ROWS_PER_STRIP, 1, grid.ny());
    put(out, Tag.STRIP_BYTE_COUNTS, 1, planeBytes);
    put(out, Tag.X_RESOLUTION, 1, resolutionsAt);
    put(out, Tag.Y_RESOLUTION, 1, resolutionsAt + 8);
    put(out, Tag.RESOLUTION_UNIT, 1, 1);
    put(out, Tag.SAMPLE_FORMAT, 1, 3);
    if (plane == 0) {
      put(out, Tag.METADATA_COUNTS, metadata.counts().length, countsAt);
      put(out, Tag.METADATA, metadata.content().length, metadataAt);
    }
    int next = pixelsAt + planes * planeBytes + plane * directoryBytes(PLANE_TAGS);
    out.putInt(plane == planes - 1 ? 0 : next);
  }

  private static void put(ByteBuffer out, Tag tag, int count, int value) {
    out.putShort((short) tag.number).putShort(tag.type).putInt(count).putInt(value);
  }

  private static int directoryBytes(int tags) {
    return 2 + 12 * tags + 4;
  }

  private static String describe(Grid grid, int channels, int frames) {
    return "ImageJ=1.54p"
        + ("\nimages=" + channels * grid.nz() * frames)
        + ("\nchannels=" + channels + "\nslices=" + grid.nz() + "\nframes=" + frames)
        + "\nhyperstack=true\nmode=color"
        + (isCalibrated(grid) ? "\nunit=mm\nspacing=" + grid.affine().voxelSize(2) : "")
        + "\nloop=false\n\0";
  }

  private static boolean isCalibrated(Grid grid) {
    double smallest = Math.min(grid.affine().voxelSize(0), grid.affine().voxelSize(1));
    return smallest > 0 && smallest < Grid.NOT_LOCALISED;
  }

  private enum Tag {
    WIDTH(256, LONG),
    HEIGHT(257, LONG),
    BITS_PER_SAMPLE(258, SHORT),
    /** 1 is none. */
    COMPRESSION(259, SHORT),
    /** 1 is grey with black at zero. */
    PHOTOMETRIC(262, SHORT),
    DESCRIPTION(270, ASCII),
    STRIP_OFFSETS(273, LONG),
    ROWS_PER_STRIP(278, LONG),
    STRIP_BYTE_COUNTS(279, LONG),
    X_RESOLUTION(282, RATIONAL),
    Y_RESOLUTION(283, RATIONAL),
    /** 1 leaves the unit to the description. */
    RESOLUTION_UNIT(296, SHORT),
    /** 3 is floating point. */
    SAMPLE_FORMAT(339, SHORT),
    METADATA_COUNTS(50838, LONG),
    METADATA(50839, BYTE);

    private final int number;
    private final short type;

    Tag(int number, short type) {
      this.number = number;
      this.type = type;
    }
  }
}
