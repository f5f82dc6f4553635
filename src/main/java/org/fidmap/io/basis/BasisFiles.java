package org.fidmap.io.basis;

import static org.fidmap.text.Numbers.plain;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.fidmap.basis.Basis;
import org.fidmap.basis.Calibration;
import org.fidmap.basis.StoredBasis;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.InputException;
import org.fidmap.text.FileFaults;
import org.fidmap.text.TextDecoding;

/** Opens a basis in any format, which it tells from the content. */
public final class BasisFiles {
  private static final int BYTES_PROBED = 1 << 14;

  /** Echo times that differ by more than this many seconds give visibly different multiplets. */
  private static final double ECHO_TOLERANCE = 0.003;

  private static final List<BasisFormat> FORMATS =
      List.of(new LcModelBasis(), new OspreyBasis(), new FslBasis(), new JmruiBasis());

  /** A format, and the files of a basis that have it. */
  private record Match(BasisFormat format, List<Path> files) {}

  private BasisFiles() {}

  /**
   * The calibrated basis for a scan.
   *
   * @throws InputException naming the file, if it is no basis or does not suit the scan
   */
  public static Basis open(Path path, Acquisition scan) {
    StoredBasis stored = read(path);
    Basis basis = calibrated(path, stored);
    try {
      basis.checkSuits(scan);
    } catch (InputException e) {
      throw FileFaults.in(path, e);
    }
    return Math.abs(stored.echoTime() - scan.echoTime()) > ECHO_TOLERANCE
        ? basis.withWarning(
            "The basis is labelled with an echo time of "
                + plain(1000 * stored.echoTime(), 4)
                + " ms, and the scan has "
                + plain(1000 * scan.echoTime(), 4)
                + " ms. Unless a label is wrong, the amounts of coupled molecules such as Glu and mI are wrong.")
        : basis;
  }

  /** Calibrates what {@link #read} gave for a path. */
  public static Basis calibrated(Path path, StoredBasis stored) {
    try {
      return Calibration.of(stored, name(path.toAbsolutePath().normalize()));
    } catch (InputException e) {
      throw FileFaults.in(path, e);
    }
  }

  /** The basis as the file has it. */
  public static StoredBasis read(Path path) {
    try {
      Match match =
          match(path)
              .orElseThrow(
                  () ->
                      new InputException(
                          "not a basis; give an LCModel .BASIS, an Osprey .mat, or the folder of an FSL-MRS or jMRUI basis"));
      if (match.format().isFolder()) {
        refuseEmptyMembers(path, match.files().get(0));
      }
      return match.format().read(match.files());
    } catch (IOException e) {
      throw FileFaults.unreadable(path, e);
    } catch (InputException e) {
      throw FileFaults.in(path, e);
    }
  }

  /** The files that a basis consists of; none if the path is no basis. */
  public static List<Path> members(Path path) {
    try {
      return match(path).map(Match::files).orElse(List.of());
    } catch (IOException e) {
      return List.of();
    }
  }

  static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  /** The file's name without its ending. */
  static String stem(Path file) {
    int dot = name(file).lastIndexOf('.');
    return dot > 0 ? name(file).substring(0, dot) : name(file);
  }

  private static Optional<Match> match(Path path) throws IOException {
    boolean folder = Files.isDirectory(path);
    for (BasisFormat format : FORMATS) {
      List<Path> files = new ArrayList<>();
      if (format.isFolder() == folder) {
        for (Path file : folder ? visibleFiles(path) : List.of(path)) {
          if (format.recognises(name(file).toLowerCase(Locale.ROOT), head(file))) {
            files.add(file);
          }
        }
      }
      if (!files.isEmpty()) {
        return Optional.of(new Match(format, files));
      }
    }
    return Optional.empty();
  }

  /** No format recognises what a failed copy leaves, and the fit would lack that molecule. */
  private static void refuseEmptyMembers(Path folder, Path member) throws IOException {
    String ending = name(member).substring(stem(member).length());
    for (Path file : visibleFiles(folder)) {
      if (name(file).endsWith(ending) && Files.size(file) == 0) {
        throw new InputException(
            name(file) + " is empty; export it again, or take it out of the folder");
      }
    }
  }

  /** Without the hidden companions that macOS leaves on foreign disks. */
  private static List<Path> visibleFiles(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> Files.isRegularFile(file) && !name(file).startsWith("."))
          .sorted(Comparator.comparing(BasisFiles::name))
          .toList();
    }
  }

  private static String head(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return TextDecoding.decode(in.readNBytes(BYTES_PROBED)).toLowerCase(Locale.ROOT);
    }
  }
}
