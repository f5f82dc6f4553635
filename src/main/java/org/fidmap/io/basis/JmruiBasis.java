package org.fidmap.io.basis;

import java.nio.file.Path;
import org.fidmap.io.format.MissingFactsException;
import org.fidmap.io.format.ScanFiles;
import org.fidmap.option.ScanOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;

/** A folder of jMRUI text files, each of which is read as a scan of one voxel. */
final class JmruiBasis extends FolderBasis {
  JmruiBasis() {
    super("jMRUI");
  }

  @Override
  public boolean recognises(String name, String head) {
    return head.contains("jmrui data textfile");
  }

  @Override
  Member read(Path file) {
    Scan scan;
    try {
      scan = ScanFiles.open(file, Settings.DEFAULTS);
    } catch (MissingFactsException e) {
      // The format seldom names its nucleus.
      scan = ScanFiles.open(file, Settings.DEFAULTS.with(ScanOptions.NUCLEUS, "1H"));
    }
    if (scan.frames() > 1) {
      throw new InputException(
          BasisFiles.name(file)
              + " holds several signals; save each molecule in a file of its own");
    }
    return new Member(scan.fid(0, 0), scan.acquisition().mhz(), scan.acquisition().nucleus());
  }
}
