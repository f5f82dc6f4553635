package org.fidmap.io.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.fidmap.option.Settings;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.fidmap.text.FileFaults;

/** Opens a scan in any known format, given any of its files or a folder that holds only it. */
public final class ScanFiles {
  /** Formats with a firm signature come first. */
  private static final List<Format> FORMATS = List.of(new NiftiMrsFormat());

  private record Match(Format format, Path file) {}

  private ScanFiles() {}

  /**
   * Opens a scan, with the facts that {@link org.fidmap.option.ScanOptions} set. Large files are
   * read on demand, and nothing needs closing.
   *
   * @throws MissingFactsException if neither the file nor the settings give a needed fact
   * @throws InputException if the file is no readable scan
   */
  public static Scan open(Path path, Settings settings) {
    Path named = path;
    try {
      Match match = locate(path);
      named = match.file();
      return ScanAssembly.of(path, match.format().read(match.file()), settings);
    } catch (IOException e) {
      throw FileFaults.unreadable(named, e);
    } catch (MissingFactsException e) {
      throw e;
    } catch (InputException e) {
      throw FileFaults.in(named, e);
    }
  }

  /**
   * Whether a file is, by its content, part of a scan, be it a damaged one. For a folder: whether
   * it directly holds one scan and no other.
   */
  public static boolean recognises(Path path) {
    try {
      locate(path);
      return true;
    } catch (IOException | InputException e) {
      return false;
    }
  }

  /**
   * All files of a scan, the one with the samples first; the list is the same whichever of them is
   * given. Anything that is no whole scan is its own only member.
   */
  public static List<Path> members(Path path) {
    try {
      Match match = locate(path);
      return match.format().members(match.file());
    } catch (IOException | InputException e) {
      return List.of(path);
    }
  }

  private static Match locate(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      return onlyScanIn(path);
    }
    if (!Files.exists(path)) {
      throw new NoSuchFileException(path.toString());
    }
    if (!Files.isRegularFile(path)) {
      throw new InputException("it is a pipe or a device; save the scan as a file");
    }
    Probe probe = new Probe(path);
    Optional<Match> match = match(probe);
    if (match.isEmpty()) {
      throw UnreadFormats.explain(probe);
    }
    return match.get();
  }

  private static Optional<Match> match(Probe probe) throws IOException {
    for (Format format : FORMATS) {
      if (format.recognises(probe)) {
        return Optional.of(new Match(format, probe.path()));
      }
    }
    return Optional.empty();
  }

  private static Match onlyScanIn(Path folder) throws IOException {
    Match found = null;
    List<Path> members = List.of();
    for (Path file : Siblings.in(folder)) {
      Optional<Match> match = members.contains(file) ? Optional.empty() : match(new Probe(file));
      if (match.isPresent() && found != null) {
        throw new InputException(
            "the folder holds several scans, such as "
                + found.file().getFileName()
                + " and "
                + file.getFileName()
                + "; name one of them, or fit them as a batch");
      }
      if (match.isPresent()) {
        found = match.get();
        members = found.format().members(file);
      }
    }
    if (found == null) {
      throw new InputException("the folder holds no scan that FIDMap reads; name the scan's file");
    }
    return found;
  }
}
