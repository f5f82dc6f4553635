package org.fidmap.io.nifti;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.fidmap.signal.InputException;

/** An open NIfTI file, gzipped or not, whose header has been read. */
public final class NiftiInput implements Closeable {
  /** Deflate cannot pack more bytes than this into one. */
  private static final int BEST_COMPRESSION = 1032;

  /** Writers may round a file's length up to this. */
  private static final int PADDING = 16;

  private final long fileSize;
  private final InputStream stream;
  private final NiftiHeader header;

  public NiftiInput(Path file) throws IOException {
    fileSize = Files.size(file);
    stream = unpacked(file);
    try {
      header = NiftiHeader.read(stream);
    } catch (IOException | InputException e) {
      stream.close();
      throw e;
    }
  }

  /** A file's content, unpacked on the way if it is gzipped. */
  public static InputStream unpacked(Path file) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(file));
    try {
      in.mark(2);
      boolean gzipped = in.read() == 0x1F && in.read() == 0x8B;
      in.reset();
      return gzipped ? new GZIPInputStream(in, 1 << 16) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  public NiftiHeader header() {
    return header;
  }

  public boolean isGzipped() {
    return stream instanceof GZIPInputStream;
  }

  /** The stored values. */
  public InputStream values() {
    return stream;
  }

  /** Refuses, before anything is allocated, a file that cannot hold this many bytes of values. */
  public void requireLength(long bytes) {
    long held = (isGzipped() ? fileSize * BEST_COMPRESSION : fileSize) - header.dataOffset();
    if (bytes > held || (!isGzipped() && held >= bytes + PADDING)) {
      throw new InputException(
          "the header announces "
              + bytes
              + " bytes of data but the file "
              + (isGzipped() ? "is far too small for that" : "holds " + held)
              + (bytes > held ? ", so it is cut short or damaged" : ", so it is damaged")
              + "; copy or export it again");
    }
  }

  /** After the last value: refuses further data, and has gzip verify its checksum. */
  public void requireEnd() throws IOException {
    if (stream.readNBytes(PADDING).length == PADDING) {
      throw new InputException(
          "the file holds more data than its header announces; copy or export it again");
    }
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
