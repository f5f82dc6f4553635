package org.fidmap.run.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.fidmap.signal.InputException;
import org.fidmap.text.FileFaults;

/**
 * The folder of a batch, apart from the results in it. Tasks on many machines share it without
 * locks: each file has one writer, and appears whole.
 */
record BatchFolder(Path path) {
  static final String SUMMARY = "summary.csv";
  static final String INDEX = "index.html";
  static final String SLURM = "slurm-logs";
  static final List<String> OWN_NAMES = List.of(SUMMARY, INDEX, SLURM);

  /** It holds why scans failed, and marks the summary and the index beside it as ours. */
  private static final String STATE = ".fidmap-batch";

  static boolean is(Path folder) {
    return Files.isDirectory(folder.resolve(STATE));
  }

  /** Makes the folder, unless a batch would replace someone's files there. */
  void claim() {
    for (String name : List.of(SUMMARY, INDEX)) {
      if (Files.exists(path.resolve(name), LinkOption.NOFOLLOW_LINKS) && !is(path)) {
        throw new InputException(
            path.resolve(name) + " is not from a batch; move it, or choose another folder");
      }
    }
    try {
      Files.createDirectories(path.resolve(STATE));
    } catch (IOException e) {
      throw new InputException(
          path + " cannot be made (" + FileFaults.describe(e) + "); choose another folder", e);
    }
  }

  /** Replaces a file in one step. */
  void write(Path file, byte[] content) {
    Path partial = path.resolve(STATE).resolve(UUID.randomUUID() + ".partial");
    try {
      try {
        Files.createDirectories(file.resolveSibling(""));
        Files.move(Files.write(partial, content), file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(file + " could not be written: " + FileFaults.describe(e), e);
    }
  }

  /** Keeps a failure for the run that gathers the summary. */
  void noteFailure(ScanReport report) {
    String text = report.state().label() + "\n" + report.message();
    write(noteOf(report.name()), text.getBytes(StandardCharsets.UTF_8));
  }

  void forgetFailure(String scan) {
    try {
      Files.deleteIfExists(noteOf(scan));
    } catch (IOException e) {
      throw new UncheckedIOException(path + " cannot be changed: " + FileFaults.describe(e), e);
    }
  }

  Optional<ScanReport> failure(String scan) {
    try {
      String text = Files.readString(noteOf(scan));
      boolean broken = text.startsWith(ScanReport.State.BROKEN.label());
      return Optional.of(
          new ScanReport(
              scan,
              broken ? ScanReport.State.BROKEN : ScanReport.State.FAILED,
              text.substring(text.indexOf('\n') + 1)));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(path + " cannot be read: " + FileFaults.describe(e), e);
    }
  }

  private Path noteOf(String scan) {
    UUID name = UUID.nameUUIDFromBytes(scan.getBytes(StandardCharsets.UTF_8));
    return path.resolve(STATE).resolve(name + ".txt");
  }
}
