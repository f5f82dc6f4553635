package org.fidmap.cli;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fidmap.option.BatchOptions;
import org.fidmap.option.ConcentrationOptions;
import org.fidmap.option.PreparationOptions;
import org.fidmap.option.Settings;
import org.fidmap.run.batch.Batch;
import org.fidmap.run.batch.ScanReport;
import org.fidmap.run.batch.ScanReport.State;
import org.fidmap.run.batch.Shard;
import org.fidmap.run.batch.SlurmJobs;
import org.fidmap.signal.InputException;

/** {@code fidmap batch}. */
final class BatchCommand implements Subcommand {
  @Override
  public Usage usage() {
    return new Usage(
        "batch",
        "FOLDER --out DIR [OPTIONS] [--slurm [-- SBATCH_OPTIONS]]",
        "Fit every scan under a folder, here or through Slurm, and write a summary.",
        List.of(
            new Usage.Operand("FOLDER", "The study. Files that are no scan are passed over."),
            new Usage.Operand("SBATCH_OPTIONS", "Options for sbatch, after --.", true)),
        List.of(
            new Usage.Section("Running", BatchOptions.RUNNING),
            new Usage.Section("Clusters", BatchOptions.CLUSTER),
            Sections.SCAN,
            Sections.PREPARATION.without(PreparationOptions.WATER_REFERENCE),
            Sections.FIT,
            Sections.BASIS,
            Sections.PRIOR,
            Sections.CONCENTRATION
                .without(ConcentrationOptions.GREY_MATTER)
                .without(ConcentrationOptions.WHITE_MATTER)
                .without(ConcentrationOptions.CSF)),
        List.of(
            "fidmap batch study --out results",
            "fidmap batch study --out results --slurm -- --time=30 --mem=4G",
            "fidmap batch study --out results --shard 3/8",
            "fidmap batch study --out results --gather"));
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Settings settings = arguments.settings();
    List<String> sbatchOptions = arguments.operands().subList(1, arguments.operands().size());
    arguments.folder("the results");
    checkMode(settings, sbatchOptions);
    Optional<Shard> shard = settings.find(BatchOptions.SHARD).map(Shard::parse);
    Batch batch = Batch.of(arguments.path(0), settings, console);
    if (settings.get(BatchOptions.SLURM)) {
      SlurmJobs jobs = SlurmJobs.submit(batch, thisProgram(), sbatchOptions);
      console.say(
          "Submitted job "
              + jobs.arrayId()
              + ": "
              + jobs.tasks()
              + " tasks fit "
              + batch.size()
              + " scans.");
      console.say("Submitted job " + jobs.gatherId() + ": it then writes " + batch.summaryFile());
      console.say("Logs: " + jobs.logs());
      return Main.SUCCESS;
    }
    if (shard.isPresent()) {
      return conclude(batch.fit(shard.get(), console, r -> console.remark(r.describe())), console);
    }
    List<ScanReport> reports =
        settings.get(BatchOptions.GATHER)
            ? batch.gather(console)
            : batch.run(console, report -> console.remark(report.describe()));
    int status = conclude(reports, console);
    if (batch.passedOver() > 0) {
      console.say("Files passed over, as no scan: " + batch.passedOver());
    }
    console.say("Wrote " + batch.summaryFile() + " and " + batch.indexFile());
    return status;
  }

  private static void checkMode(Settings settings, List<String> sbatchOptions) {
    boolean slurm = settings.get(BatchOptions.SLURM);
    boolean shard = settings.find(BatchOptions.SHARD).isPresent();
    boolean gather = settings.get(BatchOptions.GATHER);
    if (slurm ? shard || gather : shard && gather) {
      throw new InputException("--slurm, --shard and --gather exclude one another; give one");
    }
    if (!slurm && !sbatchOptions.isEmpty()) {
      throw new InputException(
          "'"
              + sbatchOptions.get(0)
              + "' is not expected; give one folder, and options for sbatch only with --slurm");
    }
    if (!slurm && !settings.isDefault(BatchOptions.TASKS)) {
      throw new InputException("--tasks sizes a job array; add --slurm, or use --threads");
    }
  }

  private static int conclude(List<ScanReport> reports, Console console) {
    List<ScanReport> faults = reports.stream().filter(report -> !report.hasResult()).toList();
    long fitted = reports.stream().filter(report -> report.state() == State.FITTED).count();
    long upToDate = reports.size() - faults.size() - fitted;
    console.say(
        "Scans: "
            + fitted
            + " fitted, "
            + upToDate
            + " up to date, "
            + faults.size()
            + " without a result");
    faults.forEach(report -> console.say("  " + report.describe()));
    if (faults.isEmpty()) {
      return Main.SUCCESS;
    }
    return faults.stream().allMatch(report -> report.state() == State.BROKEN)
        ? Main.BAD_INPUT
        : Main.FAILURE;
  }

  /** Starts this Java and these jars without the launcher, so that no task ever builds. */
  private static List<String> thisProgram() {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    for (String option : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
      if (option.startsWith("-X")) {
        command.add(option);
      }
    }
    List<String> jars = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      jars.add(Path.of(entry).toAbsolutePath().toString());
    }
    command.addAll(List.of("-cp", String.join(File.pathSeparator, jars), Main.class.getName()));
    return command;
  }
}
