package org.fidmap.io.format.reader;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fidmap.text.TextDecoding;
import org.jspecify.annotations.Nullable;

/** A file with its first bytes, by which the formats recognise it. */
public final class FileHead {
  private static final int HEAD_BYTES = 8192;

  private final Path path;
  private final byte[] head;
  private @Nullable String text;

  public FileHead(Path path) throws IOException {
    this.path = path;
    try (InputStream in = Files.newInputStream(path)) {
      head = in.readNBytes(HEAD_BYTES);
    }
  }

  public Path path() {
    return path;
  }

  public byte[] head() {
    return head;
  }

  /** The first bytes as text. */
  public String text() {
    if (text == null) {
      text = TextDecoding.decode(head);
    }
    return text;
  }

  /** Whether these bytes, one a character, stand at an offset. */
  public boolean holds(int offset, String bytes) {
    return offset + bytes.length() <= head.length
        && new String(head, offset, bytes.length(), StandardCharsets.ISO_8859_1).equals(bytes);
  }
}
