package org.fidmap.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fidmap.signal.InputException;

/** Turns the bytes of a user's file into text. */
public final class TextDecoding {
  /** Far above any table or header, and small enough for any heap. */
  private static final int LARGEST_FILE = 4 << 20;

  private static final int BYTES_SAMPLED = 512;

  private TextDecoding() {}

  /**
   * Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, else Windows' Latin-1.
   * Every line end becomes a line feed.
   */
  public static String decode(byte[] bytes) {
    String text = new String(bytes, charset(bytes)).replace("\r\n", "\n").replace('\r', '\n');
    int end = text.length();
    while (end > 0 && isEndMark(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(0, end).replace("\uFEFF", "");
  }

  /**
   * Reads and decodes a small file, such as a table or a header.
   *
   * @throws InputException naming the file, if it is unreadable or larger than 4 MB
   */
  public static String read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LARGEST_FILE + 1);
      if (bytes.length > LARGEST_FILE) {
        throw new InputException(
            file + ": larger than 4 MB, the limit for a table or header; is it the right file?");
      }
      return decode(bytes);
    } catch (IOException e) {
      throw FileFaults.unreadable(file, e);
    }
  }

  /** The encoding of a file, from all of its bytes or from its first ones. */
  static Charset charset(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32");
    }
    if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
      return StandardCharsets.UTF_16;
    }
    if (mostlyZero(bytes, 1) != mostlyZero(bytes, 0)) {
      return mostlyZero(bytes, 1) ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }
    return isMostlyUtf8(bytes) ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
  }

  /** Latin-1 hardly ever forms valid UTF-8, so one stray byte does not overrule the rest. */
  private static boolean isMostlyUtf8(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    int balance = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      balance += c == '\uFFFD' ? -1 : c < 0x80 ? 0 : 1;
    }
    return balance >= 0 || text.startsWith("\uFEFF");
  }

  /** Padding, or the mark with which DOS ends a file. */
  static boolean isEndMark(int c) {
    return c == 0 || c == 0x1A;
  }

  private static boolean mostlyZero(byte[] bytes, int parity) {
    int length = Math.min(bytes.length, BYTES_SAMPLED);
    int zeros = 0;
    for (int i = parity; i < length; i += 2) {
      zeros += bytes[i] == 0 ? 1 : 0;
    }
    return 4 * zeros > length;
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i >= bytes.length || (bytes[i] & 0xFF) != mark[i]) {
        return false;
      }
    }
    return true;
  }
}
