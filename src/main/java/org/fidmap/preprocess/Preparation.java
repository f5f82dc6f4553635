package org.fidmap.preprocess;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.option.PreparationOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Prepares a scan for fitting. Only a few voxels are read here; the others are prepared when they
 * are asked for, with the same result in any order and from any thread.
 */
public final class Preparation {
  private Preparation() {}

  /**
   * Undoes filtering and zero filling, combines coils, averages repeats and corrects eddy currents,
   * each where the scan and the settings call for it.
   *
   * @throws org.fidmap.signal.InputException if the water reference does not belong to the scan
   */
  public static Prepared prepare(
      Scan scan, @Nullable Scan waterReference, Settings settings, Progress progress) {
    Scan signal = measured(scan, settings, progress);
    Scan water = null;
    if (waterReference != null) {
      WaterReference.check(scan, waterReference, settings.text(PreparationOptions.WATER_REFERENCE));
      water = measured(waterReference, settings, progress);
    }
    if (settings.get(PreparationOptions.RAW)) {
      return finish(signal, water);
    }
    int waterAxis = signal.axes().indexOf(ExtraAxis.SIGNAL_AND_WATER);
    if (waterAxis >= 0) {
      String use = water == null ? "used as such" : "left out in favour of the given file";
      water = water == null ? Frames.select(signal, waterAxis, 1).withNotes(Notes.NONE) : water;
      signal =
          step(
              Frames.select(signal, waterAxis, 0),
              "The second frame is a water reference and was " + use + ".");
    }
    Prepared combined = CoilCombination.combine(signal, water, progress);
    boolean keepFrames = settings.get(PreparationOptions.KEEP_FRAMES);
    signal = keepFrames ? combined.scan() : RepeatAveraging.ofSignal(combined.scan(), progress);
    water = combined.water();
    if (water == null) {
      return finish(signal, null);
    }
    water = Frames.first(RepeatAveraging.ofWater(water, progress));
    signal = WaterReference.withDoubts(signal, water);
    return finish(EddyCurrents.correct(signal, water), EddyCurrents.straighten(water));
  }

  /** Whether a scan's noise still shows a filter or zero filling, kept or not to be undone. */
  public static boolean hasFilteredNoise(Scan scan) {
    return ExportProcessing.hasFilteredNoise(scan);
  }

  /** The samples as they were measured, as far as the settings allow. */
  private static Scan measured(Scan exported, Settings settings, Progress progress) {
    Scan scan = Frames.withoutSingleAxes(exported);
    return settings.get(PreparationOptions.RAW) || settings.get(PreparationOptions.AS_EXPORTED)
        ? ZeroTail.cut(scan, progress)
        : ExportProcessing.undo(scan, progress);
  }

  private static Prepared finish(Scan signal, @Nullable Scan water) {
    Scan noted = signal;
    if (water != null) {
      water = Frames.first(water);
      noted = noted.withNotes(WaterReference.mergeNotes(noted.notes(), water.notes()));
    }
    if (!signal.axes().isEmpty()) {
      List<String> axes = new ArrayList<>();
      for (ExtraAxis axis : signal.axes()) {
        axes.add(axis.size() + " of " + axis.tag());
      }
      noted = step(noted, "Each frame was fitted by itself: " + String.join(", by ", axes) + ".");
    }
    return new Prepared(noted, water);
  }

  private static Scan step(Scan scan, String sentence) {
    return scan.withNotes(scan.notes().step(sentence));
  }
}
