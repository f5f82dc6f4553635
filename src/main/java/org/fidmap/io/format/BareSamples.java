package org.fidmap.io.format;

import java.nio.file.Path;
import java.util.List;
import org.fidmap.option.Settings;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.FidSource;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Scan;

/** Samples in memory, which come without any acquisition fact. */
public record BareSamples(Grid grid, List<ExtraAxis> axes, int points, FidSource source) {
  /**
   * A scan with the facts that the settings give, under the same rules as for a file.
   *
   * @throws MissingFactsException if they lack a needed one
   */
  public Scan scan(Settings settings) {
    StoredScan stored = new StoredScan(new Facts("bare samples"), grid, axes, points, source);
    return ScanAssembly.of(Path.of("the samples"), stored, settings);
  }
}
