package org.fidmap.option;

import java.util.List;
import java.util.stream.Stream;

/** The options of a batch: those of a fit, and how the work is shared out. */
public final class BatchOptions {
  public static final Option<String> OUT =
      Option.text(
          "out",
          "Result folder",
          "The folder for all results and the summary.",
          Option.Kind.FOLDER);
  public static final Option<Boolean> OVERWRITE =
      Option.flag("overwrite", "Fit all again", "Also fit the scans whose result is up to date.");
  public static final Option<Boolean> SLURM =
      Option.flag(
          "slurm", "Slurm", "Submit a job array, and a job that gathers the summary after it.");
  public static final Option<Integer> TASKS =
      Option.integer(
          "tasks",
          "Tasks",
          "The most tasks in the job array; they share the scans.",
          "100",
          1,
          100000);
  public static final Option<String> SHARD =
      Option.text(
          "shard",
          "Shard",
          "I/N: fit only part I of N, counted from 1, and write no summary.",
          Option.Kind.TEXT);
  public static final Option<Boolean> GATHER =
      Option.flag("gather", "Gather", "Fit nothing; write the summary of what has been fitted.");

  public static final List<Option<?>> RUNNING =
      List.of(OUT, OVERWRITE, RunOptions.SETTINGS, RunOptions.THREADS);

  /** For the command line only. */
  public static final List<Option<?>> CLUSTER = List.of(SLURM, TASKS, SHARD, GATHER);

  /** What a batch on one machine takes. Each scan has its own water reference, or none. */
  public static final List<Option<?>> LOCAL =
      Stream.concat(RUNNING.stream(), Options.RECORDED.stream())
          .filter(option -> !option.key().equals(PreparationOptions.WATER_REFERENCE.key()))
          .filter(option -> !ConcentrationOptions.TISSUE_MAPS.contains(option))
          .toList();

  private BatchOptions() {}
}
