package org.fidmap.io.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fidmap.io.format.dicom.DicomFormat;
import org.fidmap.io.format.exchange.ColumnsFormat;
import org.fidmap.io.format.exchange.JmruiTextFormat;
import org.fidmap.io.format.exchange.LcModelFormat;
import org.fidmap.io.format.exchange.MruiFormat;
import org.fidmap.io.format.exchange.NiftiMrsFormat;
import org.fidmap.io.format.exchange.TarquinFormat;
import org.fidmap.io.format.header.HeaderFacts;
import org.fidmap.io.format.reader.FileHead;
import org.fidmap.io.format.reader.FolderFormat;
import org.fidmap.io.format.reader.FormatReader;
import org.fidmap.io.format.reader.Siblings;
import org.fidmap.io.format.reader.StoredScan;
import org.fidmap.io.format.vendor.BrukerFormat;
import org.fidmap.io.format.vendor.PhilipsFormat;
import org.fidmap.io.format.vendor.RdaFormat;
import org.fidmap.io.format.vendor.VarianFormat;
import org.fidmap.option.ScanOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.fidmap.text.FileFaults;

/** Opens a scan in any known format, given any of its files or a folder that holds only it. */
public final class ScanFiles {
  /** The formats that are surest to recognise come first. */
  private static final List<FormatReader> FORMATS =
      List.of(
          new BrukerFormat(),
          new VarianFormat(),
          new DicomFormat(),
          new NiftiMrsFormat(),
          new RdaFormat(),
          new JmruiTextFormat(),
          new LcModelFormat(),
          new TarquinFormat(),
          new PhilipsFormat());

  /** These have no signature, so they come after the formats of other jars. */
  private static final List<FormatReader> LOOSE_FORMATS =
      List.of(new MruiFormat(), new ColumnsFormat());

  private record Match(FormatReader format, Path file) {}

  private ScanFiles() {}

  /**
   * Opens a scan, with the facts that {@link org.fidmap.option.ScanOptions} set. Large files are
   * read on demand, and nothing needs closing.
   *
   * @throws MissingFactsException if neither the file nor the settings give a needed fact
   * @throws InputException if the file is no readable scan
   */
  public static Scan open(Path path, Settings settings) {
    return open(path, facts -> settings);
  }

  /**
   * Opens a water reference with its scan's settings. A reference often has an echo time or a
   * sequence of its own, so those of its header win.
   */
  public static Scan openReference(Path path, Settings settings) {
    return open(
        path,
        facts -> {
          Settings own = facts.echoTime > 0 ? settings.with(ScanOptions.ECHO_TIME, "") : settings;
          own = facts.repetitionTime > 0 ? own.with(ScanOptions.REPETITION_TIME, "") : own;
          return facts.sequence.isPresent() ? own.with(ScanOptions.SEQUENCE, "") : own;
        });
  }

  private static Scan open(Path path, Function<HeaderFacts, Settings> settings) {
    Path named = path;
    try {
      Match match = locate(path);
      named = match.file();
      StoredScan stored = match.format().read(match.file());
      return ScanAssembly.of(path, stored, settings.apply(stored.facts()));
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
   * Whether a file that is not recognised is the main file of a scan in a format without a reader.
   */
  public static boolean isUnreadScan(Path file) {
    try {
      return Files.isRegularFile(file) && UnreadFormats.isScan(new FileHead(file));
    } catch (IOException | InputException e) {
      return false;
    }
  }

  /** Whether a file is taken for a scan only because it has columns of numbers. */
  public static boolean isBareTable(Path path) {
    try {
      return locate(path).format() instanceof ColumnsFormat;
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
    FileHead probe = new FileHead(path);
    Optional<Match> match = match(probe);
    if (match.isEmpty()) {
      throw UnreadFormats.explain(probe);
    }
    return match.get();
  }

  private static Optional<Match> match(FileHead probe) throws IOException {
    Optional<Match> match = match(probe, FORMATS);
    match = match.isPresent() ? match : match(probe, PluginFormat.Installed.ALL.formats());
    return match.isPresent() ? match : match(probe, LOOSE_FORMATS);
  }

  private static Optional<Match> match(FileHead probe, List<? extends FormatReader> formats)
      throws IOException {
    for (FormatReader format : formats) {
      if (format.recognises(probe)) {
        return Optional.of(new Match(format, probe.path()));
      }
    }
    return Optional.empty();
  }

  private static Match onlyScanIn(Path folder) throws IOException {
    List<Match> matches = new ArrayList<>();
    for (Path file : Siblings.in(folder)) {
      match(new FileHead(file)).ifPresent(matches::add);
    }
    // Spectrometers keep lists of numbers beside a scan, and users their exports.
    if (matches.stream().anyMatch(match -> match.format() instanceof FolderFormat)) {
      matches.removeIf(match -> match.format() instanceof ColumnsFormat);
    }
    if (matches.isEmpty()) {
      for (Path file : Siblings.in(folder)) {
        if (isUnreadScan(file)) {
          throw UnreadFormats.explain(new FileHead(file));
        }
      }
      throw new InputException("the folder holds no scan that FIDMap reads; name the scan's file");
    }
    Match first = matches.get(0);
    List<Path> members = first.format().members(first.file());
    for (Match other : matches) {
      if (!members.contains(other.file())) {
        throw new InputException(
            "the folder holds several scans, such as "
                + Siblings.name(first.file())
                + " and "
                + Siblings.name(other.file())
                + "; name one of them, or fit them as a batch");
      }
    }
    return first;
  }
}
