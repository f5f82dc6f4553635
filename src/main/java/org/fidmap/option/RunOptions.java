package org.fidmap.option;

import java.util.List;

/** Options that say where and how fast, and never change a result. */
public final class RunOptions {
  public static final Option<String> OUT =
      Option.text("out", "Result folder", "The folder to write.", Option.Kind.FOLDER);
  public static final Option<Boolean> OVERWRITE =
      Option.flag(
          "overwrite", "Overwrite", "Replace an earlier result. Other files in the folder stay.");
  public static final Option<String> SETTINGS =
      Option.text(
          "settings",
          "Settings file",
          "The settings.json of an earlier run. Options given beside it win.",
          Option.Kind.FILE);
  public static final Option<Integer> THREADS =
      Option.integer("threads", "Threads", "Number of threads; 0 takes every core.", "0", 0, 4096);

  public static final List<Option<?>> ALL = List.of(OUT, OVERWRITE, SETTINGS, THREADS);

  private RunOptions() {}

  /** The number of threads to start. */
  public static int threads(Settings settings) {
    int asked = settings.get(THREADS);
    return asked > 0 ? asked : Runtime.getRuntime().availableProcessors();
  }
}
