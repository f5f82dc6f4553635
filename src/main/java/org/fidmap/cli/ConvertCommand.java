package org.fidmap.cli;

import java.nio.file.Path;
import java.util.List;
import org.fidmap.io.format.ScanFiles;
import org.fidmap.scan.Scan;

/** {@code fidmap convert}. */
final class ConvertCommand implements Subcommand {
  @Override
  public Usage usage() {
    return new Usage(
        "convert",
        "INPUT OUT.nii[.gz] [OPTIONS]",
        "Write a scan as NIfTI-MRS, unprocessed and without the patient's details.",
        List.of(Sections.INPUT, Sections.OUTPUT),
        List.of(new Usage.Section("Writing", List.of(OutputFiles.OVERWRITE)), Sections.SCAN),
        List.of(
            "fidmap convert scan.rda scan.nii.gz",
            "fidmap convert fid.txt fid.nii --dwell 0.0001 --mhz 120 --nucleus 31P"));
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Path input = arguments.path(0);
    Path output = arguments.path(1);
    OutputFiles.checkNifti(output);
    Scan scan = ScanFiles.open(input, arguments.settings());
    OutputFiles.check(output, ScanFiles.members(input), arguments.settings());
    OutputFiles.writeScan(scan, output, console);
    return Main.SUCCESS;
  }
}
