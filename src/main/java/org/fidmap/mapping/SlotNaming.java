package org.fidmap.mapping;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.Draft;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.FittedLine;
import org.fidmap.estimate.Grower;
import org.fidmap.mapping.PatternMatch.Place;
import org.fidmap.mapping.Template.Slot;
import org.fidmap.signal.Line;

/** Says which of a template's lines each line of a finished fit is. A line's tag is its slot. */
final class SlotNaming {
  /** A clear line keeps its name up to this many tolerances from its place. */
  private static final double LEEWAY = 2;

  private final Scales scales;
  private final List<Slot> slots;
  private final Set<String> names;
  private final Namer namer;
  private final boolean[] anchors;

  SlotNaming(Plan plan, Template template) {
    scales = plan.scales();
    slots = template.slots();
    names = template.names();
    namer = new Namer(plan);
    anchors = new boolean[slots.size()];
    for (int slot = 0; slot < anchors.length; slot++) {
      anchors[slot] = namer.isAnchor(slots.get(slot).label().name());
    }
  }

  /** Whether a tag is that of a line which the table or most voxels vouch for. */
  boolean isMain(int tag) {
    return tag != Grower.FOUND
        && (anchors[tag]
            || (slots.get(tag).share() > 0.7 && slots.get(tag).label().role() == Role.METABOLITE));
  }

  /** Takes its slot from a line that has left it, and gives an empty slot to a line found there. */
  void retag(Draft draft, double shift) {
    boolean[] filled = new boolean[slots.size()];
    List<Line> lines = draft.fit().lines();
    int mainLines = 0;
    for (int j = 0; j < lines.size(); j++) {
      mainLines += isMain(draft.tag(j)) ? 1 : 0;
    }
    // A poor shim widens all lines. One wide line alone is more likely lipid.
    double widest = mainLines > 1 ? scales.widest() : scales.narrow();
    for (int j = 0; j < lines.size(); j++) {
      int slot = draft.tag(j);
      if (slot != Grower.FOUND) {
        filled[slot] = miss(lines.get(j), slot, shift, widest) < LEEWAY;
        draft.setTag(j, filled[slot] ? slot : Grower.FOUND);
      }
    }
    for (int j = 0; j < lines.size(); j++) {
      int nearest = Grower.FOUND;
      double least = LEEWAY;
      for (int slot = 0; slot < filled.length && draft.tag(j) == Grower.FOUND; slot++) {
        double miss = miss(lines.get(j), slot, shift, widest);
        if (!filled[slot] && miss < least) {
          least = miss;
          nearest = slot;
        }
      }
      if (nearest != Grower.FOUND) {
        filled[nearest] = true;
        draft.setTag(j, nearest);
      }
    }
    nameStrongerParts(draft, lines, shift, widest);
  }

  /** Where a main line has split in two, the stronger part gets its name. */
  private void nameStrongerParts(Draft draft, List<Line> lines, double shift, double widest) {
    for (int j = 0; j < lines.size(); j++) {
      for (int k = 0; k < lines.size(); k++) {
        if (isMain(draft.tag(j))
            && !isMain(draft.tag(k))
            && draft.fit().energy(k) > draft.fit().energy(j)
            && scales.alike(scales.peakWidth(lines.get(j)), scales.peakWidth(lines.get(k)))
            && miss(lines.get(k), draft.tag(j), shift, widest) < 1) {
          int tag = draft.tag(k);
          draft.setTag(k, draft.tag(j));
          draft.setTag(j, tag);
        }
      }
    }
  }

  /**
   * The shift at which the fitted lines best match the template; NaN if slots hold all strong ones.
   */
  double realigned(Draft draft, Band range) {
    double inSlots = 0;
    double outside = 0;
    for (int j = 0; j < draft.size(); j++) {
      boolean found = draft.tag(j) == Grower.FOUND;
      inSlots = Math.max(inSlots, found ? 0 : draft.fit().energy(j));
      outside = Math.max(outside, found ? draft.fit().energy(j) : 0);
    }
    if (outside <= inSlots / 100 || slots.isEmpty()) {
      return Double.NaN;
    }
    double middle = (range.low() + range.high()) / 2;
    List<Peak> peaks = new ArrayList<>();
    for (int j = 0; j < draft.size(); j++) {
      Line line = draft.fit().line(j);
      peaks.add(
          new Peak(
                  line,
                  scales.peakWidth(line),
                  Math.sqrt(draft.fit().energy(j) / draft.noise().variance()))
              .moved(-middle));
    }
    List<Place> pattern =
        slots.stream().map(slot -> slot.peak().asPlace(scales, Math.sqrt(slot.share()))).toList();
    return PatternMatch.best(peaks, pattern, range.high() - middle)
        .map(match -> match.shift() + middle)
        .orElse(Double.NaN);
  }

  /** The field shift that the fitted lines give, or {@code otherwise} if none is in a slot. */
  double shift(Draft draft, Estimate estimate, double otherwise) {
    double sum = 0;
    double weights = 0;
    for (int j = 0; j < draft.size(); j++) {
      if (draft.tag(j) != Grower.FOUND) {
        Slot slot = slots.get(draft.tag(j));
        FittedLine fitted = estimate.lines().get(j);
        double wander = scales.tolerance(slot.peak().width()) / (anchors[draft.tag(j)] ? 20 : 4);
        double weight = 1 / (fitted.sd().frequency() * fitted.sd().frequency() + wander * wander);
        sum += weight * draft.fit().axis().wrap(fitted.line().frequency() - slot.peak().hz());
        weights += weight;
      }
    }
    return weights > 0 ? sum / weights : otherwise;
  }

  /** A label for each line: its slot's, else the table's, else its shift. */
  List<Label> labels(Draft draft, Estimate estimate, double shift) {
    List<Peak> others = new ArrayList<>();
    for (int j = 0; j < draft.size(); j++) {
      if (draft.tag(j) == Grower.FOUND) {
        Line line = estimate.lines().get(j).line();
        others.add(
            new Peak(line, scales.peakWidth(line), estimate.snrs().get(j))
                .moved(Double.isNaN(shift) ? 0 : -shift));
      }
    }
    Iterator<Label> found =
        (others.isEmpty() ? List.<Label>of() : namer.label(others, names)).iterator();
    List<Label> labels = new ArrayList<>();
    for (int j = 0; j < draft.size(); j++) {
      labels.add(draft.tag(j) == Grower.FOUND ? found.next() : slots.get(draft.tag(j)).label());
    }
    return labels;
  }

  /**
   * How far a line lies from a slot, in tolerances; infinite if its width is of another kind, as
   * lactate's is for lipid.
   */
  private double miss(Line line, int slot, double shift, double widest) {
    Peak usual = slots.get(slot).peak();
    double width = scales.peakWidth(line);
    boolean narrow = slots.get(slot).label().role() == Role.METABOLITE;
    if (narrow
        ? width
            > Math.max(
                isMain(slot) ? widest : scales.narrow(),
                Math.min(2.5 * usual.width(), 1.2 * scales.widest()))
        : !scales.alike(width, usual.width())
            || width < Math.min(scales.narrow(), 0.6 * usual.width())) {
      return Double.POSITIVE_INFINITY;
    }
    return Math.abs(line.frequency() - shift - usual.hz()) / scales.tolerance(usual.width());
  }
}
