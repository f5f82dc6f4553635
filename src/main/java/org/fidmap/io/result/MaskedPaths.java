package org.fidmap.io.result;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/**
 * Paths without folder names, which are often patients' names: {@code /<3f>/<a0>/scan.nii}. A name
 * becomes one byte of its checksum. That fits one in 256 of all names, so it tells nobody which was
 * meant, but it leads a search to the few files that may be the right one.
 */
public final class MaskedPaths {
  private static final Pattern MASKED = Pattern.compile("([^<]*)((?:<\\p{XDigit}{2}>/)+)([^/]+)");

  private final List<String> marks;
  private final String name;
  private final Map<Path, List<Path>> listings = new HashMap<>();
  private final Set<Path> found = new LinkedHashSet<>();

  private MaskedPaths(List<String> marks, String name) {
    this.marks = marks;
    this.name = name;
  }

  public static boolean isMasked(String text) {
    return MASKED.matcher(text).matches();
  }

  /** The last part of a path, masked or not, from any system. */
  public static String fileName(String path) {
    return path.replaceFirst("[/\\\\]+$", "").replaceFirst("(?s).*[/\\\\]", "");
  }

  static String mask(Path absolute) {
    // A Windows share's name is a folder name too.
    String root = String.valueOf(absolute.getRoot()).replace('\\', '/');
    StringBuilder text = new StringBuilder(root.startsWith("//") ? "/" : root);
    for (int i = 0; i < absolute.getNameCount() - 1; i++) {
      text.append(mark(absolute.getName(i))).append('/');
    }
    return text.append(absolute.getFileName()).toString();
  }

  /**
   * The files that a masked path may stand for. They are sought where it points, and in or below
   * the folders above the result, the working folder and the user's home, for a study that has
   * moved or lies under a folder that cannot be listed.
   */
  static List<Path> candidates(String masked, Path result) {
    Matcher parts = MASKED.matcher(masked);
    if (!parts.matches()) {
      return List.of();
    }
    MaskedPaths search = new MaskedPaths(List.of(parts.group(2).split("/", 0)), parts.group(3));
    try {
      search.descend(Path.of(parts.group(1)), 0);
      for (Path start :
          List.of(result, Path.of(""), Path.of(System.getProperty("user.home", "")))) {
        for (Path folder = start.toAbsolutePath().normalize();
            folder != null;
            folder = folder.getParent()) {
          for (int level = 0; level <= search.marks.size(); level++) {
            search.descend(folder, level);
          }
        }
      }
    } catch (InvalidPathException fromAnotherSystem) {
      return List.copyOf(search.found);
    }
    return List.copyOf(search.found);
  }

  private void descend(Path folder, int level) {
    if (level < marks.size()) {
      for (Path entry : listings.computeIfAbsent(folder, this::markedEntries)) {
        if (mark(entry.getFileName()).equals(marks.get(level))) {
          descend(entry, level + 1);
        }
      }
    } else if (Files.exists(folder.resolve(name))) {
      found.add(folder.resolve(name));
    }
  }

  private List<Path> markedEntries(Path folder) {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream =
        Files.newDirectoryStream(folder, entry -> marks.contains(mark(entry.getFileName())))) {
      stream.forEach(entries::add);
    } catch (IOException | DirectoryIteratorException unlistable) {
      return List.of();
    }
    entries.sort(null);
    return entries;
  }

  private static String mark(Object folderName) {
    CRC32 checksum = new CRC32();
    checksum.update(String.valueOf(folderName).getBytes(StandardCharsets.UTF_8));
    return "<" + Long.toHexString(0x100 | (checksum.getValue() & 0xFF)).substring(1) + ">";
  }
}
