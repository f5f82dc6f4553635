package org.fidmap.preprocess;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.fidmap.preprocess.Alignment.Shift;
import org.fidmap.preprocess.Repeats.Variation;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Progress;

/** Aligns and averages the repeats of each voxel. No other axis is ever averaged. */
final class RepeatAveraging {
  private static final int VOXELS_EXAMINED = 4;

  /** Repeats of living tissue always differ a little: this is 10% in amplitude. */
  private static final double NOTABLE_SPREAD = 0.01;

  private static final int SHORTEST_COURSE = 4;

  private final Frames repeats;
  private final boolean avoidWater;

  private RepeatAveraging(Frames repeats, boolean avoidWater) {
    this.repeats = repeats;
    this.avoidWater = avoidWater;
  }

  static Scan ofSignal(Scan scan, Progress progress) {
    return average(scan, scan.acquisition().nucleus().equals("1H"), progress);
  }

  static Scan ofWater(Scan scan, Progress progress) {
    return average(scan, false, progress);
  }

  private static Scan average(Scan scan, boolean avoidWater, Progress progress) {
    int axis = Frames.find(scan, ExtraAxis.REPEAT);
    if (axis < 0) {
      return scan;
    }
    RepeatAveraging averaging = new RepeatAveraging(new Frames(scan, axis), avoidWater);
    Scan averaged = averaging.repeats.reduced(new CachedSource(averaging::read));
    Notes notes = scan.notes().plus(averaging.examine(progress));
    return average(averaged.withNotes(notes), avoidWater, progress);
  }

  private void read(int voxel, int rest, double[] real, double[] imaginary) {
    List<Fid> all = repeats.read(voxel, rest);
    List<Fid> usable = usable(all);
    Fid mean = usable.isEmpty() ? Samples.mean(all) : align(usable).mean();
    System.arraycopy(mean.real(), 0, real, 0, real.length);
    System.arraycopy(mean.imaginary(), 0, imaginary, 0, imaginary.length);
  }

  private Repeats align(List<Fid> usable) {
    return new Repeats(usable, repeats.scan().acquisition(), avoidWater);
  }

  /** An aborted scan ends in empty repeats, which would scale the mean down. */
  private static List<Fid> usable(List<Fid> all) {
    List<Fid> usable = new ArrayList<>(all);
    usable.removeIf(fid -> !Probes.usable(fid.energy()));
    return usable;
  }

  /** What happens in the strongest voxels. */
  private Notes examine(Progress progress) {
    List<Integer> probes = Probes.of(repeats.scan());
    int count = Math.min(VOXELS_EXAMINED, probes.size());
    List<Shift> shifts = new ArrayList<>();
    Variation widest = new Variation(0, 0);
    int fewest = repeats.size();
    for (int i = 0; i < count; i++) {
      List<Fid> usable = usable(repeats.read(probes.get(i), 0));
      fewest = Math.min(fewest, usable.size());
      if (usable.size() > 1) {
        Repeats voxel = align(usable);
        shifts.addAll(voxel.aligned() ? voxel.shifts() : List.of());
        Variation variation = voxel.variation();
        widest = variation.spread() > widest.spread() ? variation : widest;
      }
      progress.report("Comparing repeats", i + 1L, count);
    }
    Notes notes = Notes.NONE.step(sentence(shifts));
    if (fewest < repeats.size()) {
      notes =
          notes.warning(
              (repeats.size() - fewest)
                  + " of the repeats are empty or not numbers, and were left out of the average.");
    }
    return widest.spread() > NOTABLE_SPREAD ? notes.warning(warning(widest)) : notes;
  }

  private String sentence(List<Shift> shifts) {
    if (shifts.isEmpty()) {
      return repeats.size()
          + " repeats were averaged; single repeats were too weak to align in the voxels examined.";
    }
    double turn = 0;
    double phase = 0;
    for (Shift shift : shifts) {
      turn = Math.max(turn, Math.abs(shift.turn()));
      phase = Math.max(phase, Math.abs(shift.phase()));
    }
    return String.format(
        Locale.ROOT,
        "%d repeats were aligned in frequency and phase, by up to %.1f Hz and %.0f degrees%s, and"
            + " averaged.",
        repeats.size(),
        turn / (2 * Math.PI * repeats.scan().acquisition().axis().dwell()),
        Math.toDegrees(phase),
        repeats.scan().grid().voxels() > 1 ? " in the voxels examined" : "");
  }

  private String warning(Variation variation) {
    boolean course =
        repeats.size() >= SHORTEST_COURSE && variation.stepwise() < variation.spread() / 2;
    return String.format(
        Locale.ROOT,
        "The repeats %s %.0f%% of the signal beyond their noise, yet were averaged%s."
            + " Use --keep-frames to fit each.",
        course ? "look like a time course: they change steadily, by" : "differ by",
        100 * Math.sqrt(variation.spread()),
        course ? "" : "; the subject may have moved, or they may be different conditions");
  }
}
