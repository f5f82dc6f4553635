package org.fidmap.run.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells from the names in one folder which scan is the water reference of which. */
final class WaterPairs {
  private static final Pattern WATER =
      Pattern.compile("(?:(.*?)[-_. ]+)??(?:water[-_. ]?ref|water|wref|ref|mrsref|h2o|nws|w)");
  private static final Pattern SIGNAL =
      Pattern.compile("(?:(.*?)[-_. ]+)??(?:act|metab|ws|svs|mrsi)");

  private WaterPairs() {}

  /** Each scan's reference. A scan that two could belong to gets none. */
  static Map<Path, Path> of(List<Path> scans) {
    Map<String, List<Path>> references = new HashMap<>();
    List<Path> signals = new ArrayList<>();
    for (Path scan : scans) {
      Matcher water = WATER.matcher(stem(scan));
      if (water.matches()) {
        references.computeIfAbsent(base(water), key -> new ArrayList<>()).add(scan);
      } else if (FileName.of(scan).extension().equals(".h2o")) {
        references.computeIfAbsent(stem(scan), key -> new ArrayList<>()).add(scan);
      } else {
        signals.add(scan);
      }
    }
    Map<Path, Path> pairs = new HashMap<>();
    for (Path scan : signals) {
      List<Path> candidates = references.getOrDefault(stem(scan), List.of());
      Matcher signal = SIGNAL.matcher(stem(scan));
      if (candidates.isEmpty() && signal.matches()) {
        candidates = references.getOrDefault(base(signal), List.of());
      }
      if (candidates.size() > 1) {
        String extension = FileName.of(scan).extension();
        candidates =
            candidates.stream().filter(f -> FileName.of(f).extension().equals(extension)).toList();
      }
      if (candidates.size() == 1) {
        pairs.put(scan, candidates.get(0));
      }
    }
    return pairs;
  }

  private static String stem(Path file) {
    return FileName.of(file).stem().toLowerCase(Locale.ROOT);
  }

  private static String base(Matcher match) {
    String base = match.group(1);
    return base == null ? "" : base;
  }
}
