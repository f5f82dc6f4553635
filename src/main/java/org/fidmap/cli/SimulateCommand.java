package org.fidmap.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.fidmap.option.Option;
import org.fidmap.option.Settings;
import org.fidmap.option.SimulateOptions;
import org.fidmap.phantom.Phantom;
import org.fidmap.phantom.Phantoms;
import org.fidmap.phantom.TruthTable;
import org.fidmap.run.UserPaths;

/** {@code fidmap simulate}. */
final class SimulateCommand implements Subcommand {
  private static final Option<String> TRUTH =
      Option.text(
          "truth", "True lines", "Also write each voxel's true lines as CSV.", Option.Kind.FILE);

  @Override
  public Usage usage() {
    return new Usage(
        "simulate",
        "OUT.nii[.gz] [OPTIONS]",
        "Write a simulated scan whose lines are known.",
        List.of(Sections.OUTPUT),
        List.of(
            new Usage.Section("Phantom", SimulateOptions.ALL),
            new Usage.Section("Writing", List.of(TRUTH, OutputFiles.OVERWRITE))),
        List.of(
            "fidmap simulate brain.nii.gz --truth brain.csv",
            "fidmap simulate tissue.nii.gz --phantom tissue",
            "fidmap simulate calf.nii --phantom muscle --size 8 --frames 10 --seed 2"));
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Settings settings = arguments.settings();
    Path output = arguments.path(0);
    OutputFiles.checkNifti(output);
    OutputFiles.check(output, List.of(), settings);
    Optional<Path> truth = UserPaths.of(settings, TRUTH);
    truth.ifPresent(file -> OutputFiles.check(file, List.of(output), settings));
    Phantom phantom = Phantoms.of(settings);
    OutputFiles.writeScan(phantom.scan(), output, console);
    if (truth.isPresent()) {
      try (Writer out = Files.newBufferedWriter(truth.get())) {
        TruthTable.write(phantom, out);
      } catch (IOException e) {
        throw OutputFiles.notWritten(truth.get(), e);
      }
      console.say("Wrote " + truth.get());
    }
    return Main.SUCCESS;
  }
}
