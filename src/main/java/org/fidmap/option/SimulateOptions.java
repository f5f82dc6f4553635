package org.fidmap.option;

import java.util.List;

/** Which phantom to simulate, and how large. */
public final class SimulateOptions {
  public static final Option<String> PHANTOM =
      Option.choice(
          "phantom",
          "Phantom",
          "A long-echo 1H brain, a 31P muscle with multiplets, the paper's three lines, a short-echo 1H brain of whole molecules, its water reference, or a hyperpolarised 13C abdomen.",
          "brain",
          "muscle",
          "paper",
          "tissue",
          "tissue-water",
          "pyruvate");
  public static final Option<Integer> SIZE =
      Option.integer("size", "Size (voxels)", "Voxels along x and along y.", "32", 1, 256);
  public static final Option<Integer> SLICES =
      Option.integer("slices", "Slices", "Voxels along z.", "1", 1, 128);
  public static final Option<Integer> POINTS =
      Option.integer(
          "points",
          "Points",
          "Samples in a FID. Without it: 512 for brain and tissue, 1024 for muscle, 256 for pyruvate and 200 for paper.",
          "",
          16,
          65536);
  public static final Option<Integer> FRAMES =
      Option.integer(
          "frames",
          "Frames",
          "Repeats in time, over which lactate rises in the brain, PCr falls in the muscle and pyruvate turns into lactate.",
          "1",
          1,
          250);
  public static final Option<Double> NOISE =
      Option.number(
          "noise",
          "Noise SD",
          "Standard deviation of one complex sample, where the main line has an amplitude near 1.",
          "0.04",
          0,
          1000);
  public static final Option<Integer> SEED =
      Option.integer(
          "seed", "Seed", "The same seed gives the same noise.", "1", 0, Integer.MAX_VALUE);

  public static final List<Option<?>> ALL =
      List.of(PHANTOM, SIZE, SLICES, POINTS, FRAMES, NOISE, SEED);

  private SimulateOptions() {}
}
