package org.fidmap.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fidmap.experiment.Experiment;
import org.fidmap.option.Option;
import org.fidmap.option.RunOptions;
import org.fidmap.option.Settings;
import org.fidmap.option.SimulateOptions;
import org.fidmap.scan.Parallel;
import org.fidmap.signal.InputException;

/** {@code fidmap experiment}. */
final class ExperimentCommand implements Subcommand {
  private static final Option<Integer> TRIALS =
      Option.integer(
          "trials", "Trials", "Trials at each noise level.", "500", 2, Experiment.MOST_TRIALS);

  @Override
  public Usage usage() {
    return new Usage(
        "experiment",
        "--out DIR [OPTIONS]",
        "Rerun the paper's experiment with both methods, and draw its figures.",
        List.of(),
        List.of(
            new Usage.Section("Trials", List.of(TRIALS, SimulateOptions.SEED, RunOptions.THREADS)),
            new Usage.Section("Writing", List.of(RunOptions.OUT, OutputFiles.OVERWRITE))),
        List.of("fidmap experiment --out figures"));
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Settings settings = arguments.settings();
    Path folder = arguments.folder("the figures");
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new InputException(folder + " is no folder and cannot be made; choose another", e);
    }
    for (String name : Experiment.fileNames()) {
      OutputFiles.check(folder.resolve(name), List.of(), settings);
    }
    Parallel parallel = new Parallel(RunOptions.threads(settings), console);
    Experiment experiment =
        Experiment.run(settings.get(TRIALS), settings.get(SimulateOptions.SEED), parallel);
    for (Map.Entry<String, byte[]> file : experiment.files().entrySet()) {
      Path path = folder.resolve(file.getKey());
      try {
        Files.write(path, file.getValue());
      } catch (IOException e) {
        throw new UncheckedIOException(path + " could not be written: " + e.getMessage(), e);
      }
    }
    console.say("Share of trials with the count and all three classes right:");
    experiment.summary().forEach(console::say);
    console.say("Wrote four figures and their numbers to " + folder);
    return Main.SUCCESS;
  }
}
