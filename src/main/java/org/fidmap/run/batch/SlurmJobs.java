package org.fidmap.run.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fidmap.option.BatchOptions;
import org.fidmap.option.Option;
import org.fidmap.option.Options;
import org.fidmap.option.RunOptions;
import org.fidmap.option.Settings;
import org.fidmap.signal.InputException;

/**
 * A batch that was submitted to Slurm: an array whose tasks each fit a shard, and a job that
 * gathers the summary however they end.
 *
 * @param logs the folder of the jobs' output
 */
public record SlurmJobs(String arrayId, int tasks, String gatherId, Path logs) {
  /** The same for every batch. Names reach it as arguments, which the shell never reads as code. */
  static final String SCRIPT =
      """
      #!/bin/sh
      # A job of "fidmap batch --slurm". Arguments: the locale, the number of tasks or 0, the command.
      export LC_ALL="$1"
      tasks=$2
      shift 2
      if [ "$tasks" = 0 ]; then exec "$@" --gather; fi
      exec "$@" --shard "$SLURM_ARRAY_TASK_ID/$tasks" --threads "${SLURM_CPUS_PER_TASK:-1}"
      """;

  private static final Pattern JOB_ID = Pattern.compile("^(\\d+)(;.*)?$", Pattern.MULTILINE);
  private static final Pattern RESERVED = Pattern.compile("-a.*|--(arr(ay?)?|wrap)(=.*)?");

  /** Runs sbatch with these arguments. */
  @FunctionalInterface
  interface Sbatch {
    /** Returns all that it printed. */
    String run(List<String> arguments);
  }

  /**
   * Submits a batch.
   *
   * @param program the command that starts FIDMap on a node
   * @param options the user's options for sbatch, which both jobs get
   */
  public static SlurmJobs submit(Batch batch, List<String> program, List<String> options) {
    return submit(batch, program, options, SlurmJobs::sbatch);
  }

  static SlurmJobs submit(Batch batch, List<String> program, List<String> options, Sbatch sbatch) {
    check(options);
    Path logs = batch.out().path().resolve(BatchFolder.SLURM);
    Path script = logs.resolve("job.sh");
    batch.out().write(script, SCRIPT.getBytes(StandardCharsets.UTF_8));
    batch.forgetFailures();
    int tasks = Math.min(batch.size(), batch.settings().get(BatchOptions.TASKS));
    int threads = batch.settings().get(RunOptions.THREADS);

    // Of two equal options sbatch takes the later, so ours stand before or after the user's.
    List<String> array = defaults("fidmap", logs, "fit-%A_%a.log");
    if (threads > 0) {
      array.add("--cpus-per-task=" + threads);
    }
    array.addAll(options);
    array.addAll(List.of("--parsable", "--array=1-" + tasks));
    array.addAll(job(script, tasks, program, batch));
    String arrayId = jobId(sbatch.run(array), "the job array");

    List<String> gather = defaults("fidmap-summary", logs, "summary-%j.log");
    gather.addAll(options);
    gather.addAll(List.of("--parsable", "--dependency=afterany:" + arrayId));
    gather.addAll(job(script, 0, program, batch));
    String what = "the summary's job (array " + arrayId + " runs; use --gather when it has ended)";
    return new SlurmJobs(arrayId, tasks, jobId(sbatch.run(gather), what), logs);
  }

  private static void check(List<String> options) {
    if (!options.isEmpty() && !options.get(0).startsWith("-")) {
      throw new InputException(
          "'" + options.get(0) + "' is no option of sbatch; give one folder of scans");
    }
    for (String option : options) {
      if (RESERVED.matcher(option).matches()) {
        throw new InputException(
            option + " cannot go to sbatch, since FIDMap makes the array; size it with --tasks");
      }
    }
  }

  private static List<String> defaults(String name, Path logs, String log) {
    // In the name of a log, Slurm reads % as a placeholder and \ as "there are no placeholders".
    String folder = logs.toString();
    String output = folder.contains("\\") ? log : folder.replace("%", "%%") + "/" + log;
    return new ArrayList<>(List.of("--job-name=" + name, "--output=" + output));
  }

  private static List<String> job(Path script, int tasks, List<String> program, Batch batch) {
    List<String> words = new ArrayList<>(List.of(script.toString(), locale(), "" + tasks));
    words.addAll(program);
    words.addAll(List.of("batch", batch.root().toString(), "--out=" + batch.out().path()));
    Settings settings = batch.settings();
    List<Option<?>> passed = new ArrayList<>(Options.RECORDED);
    passed.add(BatchOptions.OVERWRITE);
    for (Option<?> option : passed) {
      if (!settings.isDefault(option)) {
        words.add(option.flag() + "=" + settings.text(option));
      }
    }
    return words;
  }

  /** A node must read names in the same encoding, even if the user exports no variables to it. */
  private static String locale() {
    for (String variable : List.of("LC_ALL", "LC_CTYPE", "LANG")) {
      String value = System.getenv(variable);
      if (value != null && !value.isEmpty()) {
        return value;
      }
    }
    return "C";
  }

  /** The status of sbatch says nothing here: with --wait it is that of the job. */
  private static String jobId(String printed, String what) {
    Matcher id = JOB_ID.matcher(printed);
    if (!id.find()) {
      throw new InputException("sbatch did not submit " + what + ": " + printed.strip());
    }
    return id.group(1);
  }

  private static String sbatch(List<String> arguments) {
    List<String> command = new ArrayList<>(List.of("sbatch"));
    command.addAll(arguments);
    Process process;
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new InputException(
          "sbatch could not be started; submit on a node that has Slurm, or omit --slurm", e);
    }
    try {
      process.getOutputStream().close();
      return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException("sbatch gave no answer: " + e.getMessage(), e);
    }
  }
}
