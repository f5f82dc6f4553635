package org.fidmap.text;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.ZipException;
import org.fidmap.signal.InputException;

/** Words for the user when a file cannot be read or written. */
public final class FileFaults {
  private FileFaults() {}

  /** The input error for a failed read, naming the file, the cause and the remedy. */
  public static InputException unreadable(Path file, IOException failure) {
    String named =
        failure instanceof FileSystemException system && system.getFile() != null
            ? system.getFile()
            : file.toString();
    return new InputException(named + ": " + cause(file, failure), failure);
  }

  /** The same fault with the file's name in front, unless it names the file already. */
  public static InputException in(Path file, InputException fault) {
    String message = String.valueOf(fault.getMessage());
    return message.startsWith(file + ": ")
        ? fault
        : new InputException(file + ": " + message, fault);
  }

  /** The cause alone, in words: some of Java's messages hold only a path. */
  public static String describe(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "there is no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission is denied";
    }
    String reason = e instanceof FileSystemException failure ? failure.getReason() : e.getMessage();
    return reason == null ? e.toString() : reason;
  }

  private static String cause(Path file, IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file; check the name";
    }
    if (failure instanceof AccessDeniedException && !Files.isDirectory(file)) {
      return "permission to read it is denied; check its access rights";
    }
    if (failure instanceof EOFException) {
      return "the file is cut short; copy or export it again";
    }
    if (failure instanceof ZipException) {
      return "the compressed data are damaged; copy or export the file again";
    }
    return "cannot be read (" + failure.getMessage() + "); check that it is a readable file";
  }
}
