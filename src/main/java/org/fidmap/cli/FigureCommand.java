package org.fidmap.cli;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.result.ResultFolder;
import org.fidmap.io.result.StoredResult;
import org.fidmap.option.FigureOptions;
import org.fidmap.option.HidingOptions;
import org.fidmap.option.Option;
import org.fidmap.option.Settings;
import org.fidmap.run.FitRun;
import org.fidmap.run.UserPaths;
import org.fidmap.run.figure.FigureExport;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;

/** {@code fidmap figure}. */
final class FigureCommand implements Subcommand {
  private static final Option<String> SCAN =
      Option.text(
          "scan",
          "Scan",
          "Where the scan is now, for the spectra of a large result that keeps no copy of it.",
          Option.Kind.FILE);

  @Override
  public Usage usage() {
    return new Usage(
        "figure",
        "RESULT OUT.png|svg|csv [OPTIONS]",
        "Draw maps with colour bars, a fit or a grid of spectra from a result.",
        List.of(
            new Usage.Operand("RESULT", "A folder that a fit wrote."),
            new Usage.Operand(
                "OUT.png|svg|csv", "The picture to write, or a table of its numbers.")),
        List.of(
            new Usage.Section("The figure", FigureOptions.ALL),
            new Usage.Section("Hiding voxels", HidingOptions.ALL),
            new Usage.Section("Reading and writing", List.of(SCAN, OutputFiles.OVERWRITE))),
        List.of(
            "fidmap figure result maps.png",
            "fidmap figure result maps.svg --maps tCho/tNAA,NAA:fwhm --anatomy t1.nii.gz --max-sd 20",
            "fidmap figure result fit.png --content fit --voxels 3:8,4:8,0 --dpi 600"));
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Path output = arguments.path(1);
    Settings settings = arguments.settings();
    FigureExport.format(output);
    OutputFiles.check(output, ResultFolder.files(arguments.path(0)), settings);
    StoredResult stored = ResultFolder.read(arguments.path(0));
    Scan prepared = null;
    if (FigureExport.needsScan(stored.fit(), settings)) {
      Optional<Path> moved = UserPaths.of(settings, SCAN);
      prepared =
          moved.isPresent()
              ? FitRun.reopen(moved.get(), stored.origin(), stored.fit().settings(), console)
              : reopen(stored, console);
    }
    FigureExport figure =
        new FigureExport(new MapCatalogue(stored.fit()), prepared, settings, new BitSet());
    figure.write(output, console);
    console.say("Wrote " + output + ": " + figure.describe() + ".");
    return Main.SUCCESS;
  }

  private static Scan reopen(StoredResult stored, Console console) {
    try {
      return FitRun.reopen(stored, console);
    } catch (InputException e) {
      throw new InputException(
          "the spectra need the scan: " + e.getMessage() + ". If it has moved, add --scan FILE", e);
    }
  }
}
