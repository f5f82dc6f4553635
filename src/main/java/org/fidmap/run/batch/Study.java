package org.fidmap.run.batch;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fidmap.io.format.ScanFiles;
import org.fidmap.io.result.ResultFolder;
import org.fidmap.option.Option;
import org.fidmap.option.Options;
import org.fidmap.option.ScanOptions;
import org.fidmap.option.Settings;
import org.fidmap.run.UserPaths;
import org.fidmap.signal.Progress;

/** The scans under a folder, in an order that is the same on every machine. */
final class Study {
  private static final char UNDECODED = '\ufffd';
  private static final Comparator<Path> BY_NAME =
      Comparator.comparing(Study::name).thenComparing(Comparator.naturalOrder());

  private final Path root;
  private final Progress progress;
  private final boolean withTables;
  private final Set<Path> named = new HashSet<>();
  private final Set<Path> ancestors = new HashSet<>();
  private final List<StudyScan> scans = new ArrayList<>();
  private final List<Path> others = new ArrayList<>();

  private Study(Path root, Settings settings, Progress progress) {
    this.root = root;
    this.progress = progress;
    this.withTables = settings.find(ScanOptions.DWELL).isPresent();
    for (Option<?> option : Options.RECORDED) {
      if (option.namesFile(settings.text(option))) {
        named.add(real(UserPaths.of(settings.text(option))));
      }
    }
  }

  static Study find(Path root, Settings settings, Progress progress) {
    Study study = new Study(root, settings, progress);
    study.search(root);
    return study;
  }

  List<StudyScan> scans() {
    return scans;
  }

  /** The files that belong to no scan, relative to the folder. */
  List<Path> others() {
    return others;
  }

  private void search(Path folder) {
    Path real = real(folder);
    if (!ancestors.add(real)) {
      return;
    }
    progress.report("Looking for scans", 0, 0);
    List<Path> files = new ArrayList<>();
    List<Path> folders = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        if (!name(entry).startsWith(".")
            && !ResultFolder.isResult(entry)
            && !BatchFolder.is(entry)) {
          (Files.isDirectory(entry) ? folders : files).add(entry);
        }
      }
    } catch (IOException unreadable) {
      // It may hold scans, so it counts as one, whose opening then reports the cause.
      Path relative = root.relativize(folder);
      scans.add(new StudyScan(relative, Optional.empty(), relative));
    }
    files.sort(BY_NAME);
    folders.sort(BY_NAME);
    add(inputsAmong(files), folders);
    folders.forEach(this::search);
    ancestors.remove(real);
  }

  /** One file for each scan: the one with the samples. */
  private List<Path> inputsAmong(List<Path> files) {
    List<Path> inputs = new ArrayList<>();
    List<Path> rest = new ArrayList<>();
    Set<Path> taken = new HashSet<>();
    for (Path file : files) {
      if (taken.contains(file)) {
        continue;
      }
      if (!named.contains(real(file))
          && ScanFiles.recognises(file)
          && (withTables || !ScanFiles.isBareTable(file))) {
        List<Path> members = ScanFiles.members(file);
        inputs.add(members.get(0));
        taken.addAll(members);
      } else {
        rest.add(file);
      }
    }
    for (Path file : rest) {
      if (!taken.contains(file)) {
        if (DamagedScans.includes(file)
            || (!named.contains(real(file)) && ScanFiles.isUnreadScan(file))) {
          inputs.add(file);
        } else {
          others.add(root.relativize(file));
        }
      }
    }
    return inputs.stream().distinct().sorted(BY_NAME).toList();
  }

  private void add(List<Path> inputs, List<Path> folders) {
    Map<Path, Path> water = WaterPairs.of(inputs);
    Set<Path> references = new HashSet<>(water.values());
    List<Path> signals = inputs.stream().filter(input -> !references.contains(input)).toList();
    Map<String, Long> uses =
        Stream.of(
                signals.stream()
                    .flatMap(file -> Stream.of(name(file), FileName.of(file).stem()).distinct()),
                folders.stream().map(Study::name),
                BatchFolder.OWN_NAMES.stream())
            .flatMap(Function.identity())
            .collect(Collectors.groupingBy(Study::caseless, Collectors.counting()));
    for (Path input : signals) {
      String stem = FileName.of(input).stem();
      Path relative = root.relativize(input);
      Path result =
          uses.getOrDefault(caseless(stem), 0L) == 1 ? relative.resolveSibling(stem) : relative;
      if (relative.toString().indexOf(UNDECODED) >= 0) {
        // As text, names in another encoding look alike; their escaped bytes do not.
        result = Path.of(root.toUri().relativize(input.toUri()).getRawPath());
      }
      scans.add(
          new StudyScan(
              relative, Optional.ofNullable(water.get(input)).map(root::relativize), result));
    }
  }

  private static String name(Path path) {
    return String.valueOf(path.getFileName());
  }

  /** Results may be copied to a disk that ignores case. */
  private static String caseless(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException absent) {
      return path;
    }
  }
}
