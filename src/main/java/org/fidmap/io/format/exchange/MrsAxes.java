package org.fidmap.io.format.exchange;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.fidmap.io.format.header.HeaderFacts;
import org.fidmap.io.format.header.HeaderKeys;
import org.fidmap.io.nifti.FrameHeader;
import org.fidmap.io.nifti.NiftiHeader;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.PulseSequence;

/** The fifth to seventh dimensions of NIfTI-MRS, and the keys that change along them. */
final class MrsAxes {
  private static final int FIRST = 5;
  private static final List<String> DEFAULT_TAGS =
      List.of(ExtraAxis.COIL, ExtraAxis.REPEAT, "DIM_INDIRECT_0");

  /** A scan has one value of each of these for all of its frames. */
  private static final List<String> SHARED =
      List.of(
          "EchoTime",
          "AcquisitionStartTime",
          "RepetitionTime",
          "MixingTime",
          "RxOffset",
          "SpecFreqChemShift");

  private MrsAxes() {}

  /** Makes a key that a dimension's header gives one value for a key of the whole scan. */
  static void liftConstants(HeaderKeys header) {
    for (int dimension = FIRST; dimension < FIRST + DEFAULT_TAGS.size(); dimension++) {
      for (String key : SHARED) {
        String inner = "dim_" + dimension + "_header/" + key;
        if (header.texts(inner).stream().distinct().count() == 1) {
          header.replace(key, header.text(inner));
        } else if (header.number(inner + "/increment") == 0) {
          header.replace(key, header.text(inner + "/start"));
        }
      }
    }
  }

  static List<ExtraAxis> of(NiftiHeader nifti, HeaderKeys header, HeaderFacts facts) {
    int last = FIRST + DEFAULT_TAGS.size() - 1;
    while (last >= FIRST && nifti.size(last) == 1) {
      last--;
    }
    List<ExtraAxis> axes = new ArrayList<>();
    for (int dimension = FIRST; dimension <= last; dimension++) {
      String key = "dim_" + dimension;
      int size = (int) nifti.size(dimension);
      String tag = header.text(key).toUpperCase(Locale.ROOT);
      if (tag.isEmpty()) {
        tag = DEFAULT_TAGS.get(dimension - FIRST);
        if (size > 1) {
          facts.warn(
              "The file does not name "
                  + key
                  + "; it is taken as "
                  + tag
                  + ", the standard's default.");
        }
      }
      String frames = FrameHeader.cleaned(header.text(key + "_header"), size);
      List<String> contrasts = FrameHeader.contrasts(frames);
      if (tag.equals(ExtraAxis.REPEAT) && !contrasts.isEmpty()) {
        tag = "DIM_USER_" + (dimension - FIRST);
        facts.warn(
            "The "
                + size
                + " frames of "
                + key
                + " are not averaged, because they differ in "
                + String.join(" and ", contrasts)
                + ".");
      }
      if (tag.equals("DIM_EDIT")) {
        facts.warnOfEditing();
      }
      warnOfShared(contrasts, key, facts);
      axes.add(new ExtraAxis(tag, size, header.text(key + "_info"), frames));
    }
    return axes;
  }

  private static void warnOfShared(List<String> contrasts, String dimension, HeaderFacts facts) {
    for (String key : SHARED) {
      if (contrasts.contains(key)) {
        facts.warn(
            key
                + " changes along "
                + dimension
                + ", but a fit has one value for all frames. Where it matters, split the file"
                + " (mrs_tools split) and fit the parts.");
      }
    }
    // Multiplets that are simulated for one echo time would be wrong in the other frames.
    if (contrasts.contains("EchoTime") && PulseSequence.FID.delayIn(facts.echoTime) == 0) {
      facts.echoTime = Double.NaN;
    }
  }
}
