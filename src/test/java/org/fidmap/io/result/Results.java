package org.fidmap.io.result;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fidmap.io.render.SampleFit;
import org.fidmap.mapping.ScanFit;
import org.fidmap.scan.Parallel;
import org.fidmap.signal.Progress;

/** Short ways to write a result and to look at what is on the disk. */
final class Results {
  static final Origin ORIGIN = new Origin("scan.nii", "/data/scan.nii", "0123");

  private Results() {}

  static ScanFit write(Path folder, ScanFit fit) {
    return write(folder, fit, new Parallel(2, Progress.NONE));
  }

  static ScanFit write(Path folder, ScanFit fit, Parallel parallel) {
    return ResultFolder.write(folder, true, fit, SampleFit.scan(fit), ORIGIN, parallel);
  }

  /** Every entry under a folder, hidden ones too, with the content of each file. */
  static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> entries = Files.walk(folder)) {
      for (Path entry : entries.skip(1).toList()) {
        contents.put(
            folder.relativize(entry).toString().replace('\\', '/'),
            Files.isRegularFile(entry) ? Files.readString(entry, StandardCharsets.ISO_8859_1) : "");
      }
    }
    return contents;
  }
}
