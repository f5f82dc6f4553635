package org.fidmap.run.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fidmap.io.nifti.NiftiMrsWriter;
import org.fidmap.option.BatchOptions;
import org.fidmap.option.Settings;
import org.fidmap.option.SimulateOptions;
import org.fidmap.phantom.Phantoms;
import org.fidmap.signal.Progress;

/** Small studies of single voxels. */
final class Studies {
  private Studies() {}

  static Path scan(Path file, int seed) throws IOException {
    Settings settings =
        Settings.DEFAULTS.with(SimulateOptions.SIZE, "1").with(SimulateOptions.SEED, "" + seed);
    Files.createDirectories(file.getParent());
    NiftiMrsWriter.write(Phantoms.of(settings).scan(), file);
    return file;
  }

  static Batch batch(Path study, Path out, Settings settings) {
    return Batch.of(study, settings.with(BatchOptions.OUT, out.toString()), Progress.NONE);
  }

  static List<String> states(List<ScanReport> reports) {
    return reports.stream().map(report -> report.name() + " " + report.state()).toList();
  }
}
