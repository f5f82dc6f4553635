package org.fidmap.text;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fidmap.signal.InputException;
import org.jspecify.annotations.Nullable;

/** The lines of a text file of any size, one at a time, decoded as {@link TextDecoding} does. */
public final class TextLines implements Closeable {
  private static final int LONGEST_LINE = 1 << 16;
  private static final int BYTES_SAMPLED = 1 << 16;

  private final Reader reader;
  private final char[] buffer = new char[8192];
  private int at;
  private int filled;
  private int number;
  private boolean afterReturn;
  private boolean ended;

  public TextLines(Path file) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(file));
    try {
      in.mark(BYTES_SAMPLED);
      byte[] head = in.readNBytes(BYTES_SAMPLED);
      in.reset();
      reader = new InputStreamReader(in, TextDecoding.charset(head));
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** The next line that is not blank, trimmed; null at the end of the file. */
  public @Nullable String next() throws IOException {
    while (!ended) {
      String line = Numbers.trim(anyLine());
      if (!line.isEmpty()) {
        return line;
      }
    }
    return null;
  }

  /** The number of the last line given, from 1. */
  public int number() {
    return number;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private String anyLine() throws IOException {
    number++;
    StringBuilder line = new StringBuilder();
    for (int c = read(); c >= 0 && c != '\n' && c != '\r'; c = read()) {
      if (line.length() == LONGEST_LINE) {
        throw new InputException(
            "line " + number + " is over " + LONGEST_LINE + " characters long; is this text?");
      }
      line.append((char) c);
    }
    while (ended && !line.isEmpty() && TextDecoding.isEndMark(line.charAt(line.length() - 1))) {
      line.setLength(line.length() - 1);
    }
    return line.toString();
  }

  private int read() throws IOException {
    if (at == filled) {
      at = 0;
      filled = Math.max(0, reader.read(buffer));
      if (filled == 0) {
        ended = true;
        return -1;
      }
    }
    char c = buffer[at++];
    boolean secondHalf = afterReturn && c == '\n';
    afterReturn = c == '\r';
    return secondHalf ? read() : c;
  }
}
