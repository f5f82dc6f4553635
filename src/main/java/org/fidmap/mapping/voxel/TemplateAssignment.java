package org.fidmap.mapping.voxel;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.FittedLine;
import org.fidmap.estimate.select.Selection;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.naming.LineLabel;
import org.fidmap.mapping.naming.LineTemplate;
import org.fidmap.mapping.naming.LineTemplate.TemplateLine;
import org.fidmap.mapping.naming.PatternMatch;
import org.fidmap.mapping.naming.Peak;
import org.fidmap.mapping.naming.PeakAssignment;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.Tolerances;
import org.fidmap.signal.Line;

/**
 * Says which component each line of a fit is. The given lines are the first components and keep
 * their tags; the template's lines follow.
 */
final class TemplateAssignment {
  /** A clear line keeps its name up to this many tolerances from its place. */
  private static final double LEEWAY = 2;

  /** The sd by which a line wanders from voxel to voxel apart from B0, in tolerances. */
  private static final double ANCHOR_WANDER = 0.05;

  private static final double OTHER_WANDER = 0.25;

  /** A metabolite keeps its name up to this many times its usual width, */
  private static final double MOST_WIDENING = 2.5;

  /** but, unless it is a hump itself, not beyond this many times the widest for a metabolite. */
  private static final double BEYOND_WIDEST = 1.2;

  /** A hump keeps its name down to this share of its usual width. */
  private static final double MOST_NARROWING = 0.6;

  private final Tolerances tolerances;
  private final List<String> givenNames;
  private final List<TemplateLine> lines;
  private final List<Band> reaches = new ArrayList<>();
  private final Set<String> taken;
  private final PeakAssignment assignment;
  private final BitSet anchors = new BitSet();
  private final BitSet main = new BitSet();

  TemplateAssignment(FitSetup setup, List<String> givenNames, LineTemplate template) {
    this.givenNames = givenNames;
    tolerances = setup.tolerances();
    lines = template.components();
    taken = new HashSet<>(givenNames);
    taken.addAll(template.names());
    assignment = new PeakAssignment(setup);
    for (int i = 0; i < lines.size(); i++) {
      LineLabel label = lines.get(i).label();
      boolean anchor = givenNames.isEmpty() && assignment.isAnchor(label.name());
      anchors.set(givenNames.size() + i, anchor);
      main.set(givenNames.size() + i, givenNames.isEmpty() && lines.get(i).isMain(assignment));
      reaches.add(template.reach(i, tolerances));
    }
  }

  /** The template's first component. */
  int first() {
    return givenNames.size();
  }

  /** One more than its last. */
  int end() {
    return first() + lines.size();
  }

  /** What a template's line usually looks like, without a B0 shift. */
  Peak peak(int component) {
    return lines.get(component - first()).peak();
  }

  /** Where it may then lie. */
  Band reach(int component) {
    return reaches.get(component - first());
  }

  LineLabel label(int component) {
    return component < first()
        ? new LineLabel(givenNames.get(component), Role.METABOLITE)
        : lines.get(component - first()).label();
  }

  /** Whether a tag is that of a template's line which the names or most voxels vouch for. */
  boolean isMain(int tag) {
    return tag != Selection.FOUND && main.get(tag);
  }

  /** Whether a template's line is a metabolite's, and no main one. */
  boolean isMinor(int component) {
    return isNarrow(component) && !isMain(component);
  }

  /**
   * Takes its component from a line that has left it, and gives a free one to a line found there.
   */
  void retag(Selection selection, double shift) {
    int mainLines = 0;
    List<Peak> peaks = new ArrayList<>();
    for (int j = 0; j < selection.size() && !lines.isEmpty(); j++) {
      Line line = selection.fit().line(j);
      peaks.add(new Peak(line, tolerances.peakWidth(line), 0));
      mainLines += isMain(selection.tag(j)) ? 1 : 0;
    }
    // A poor shim widens all lines. One wide line alone is more likely lipid.
    double widest = mainLines > 1 ? tolerances.widest() : tolerances.narrow();
    BitSet filled = new BitSet();
    for (int j = selection.given(); j < peaks.size(); j++) {
      if (!selection.isFound(j) && miss(peaks.get(j), selection.tag(j), shift, widest) < LEEWAY) {
        filled.set(selection.tag(j));
      } else {
        selection.setTag(j, Selection.FOUND);
      }
    }
    for (int j = selection.given(); j < peaks.size(); j++) {
      int nearest = Selection.FOUND;
      double least = LEEWAY;
      for (int c = first(); c < end() && selection.isFound(j); c++) {
        double miss = filled.get(c) ? LEEWAY : miss(peaks.get(j), c, shift, widest);
        nearest = miss < least ? c : nearest;
        least = Math.min(least, miss);
      }
      if (nearest != Selection.FOUND) {
        filled.set(nearest);
        selection.setTag(j, nearest);
      }
    }
    nameStrongerParts(selection, peaks, shift, widest);
  }

  /** The B0 shift that the template's lines give, or {@code otherwise} if the fit has none. */
  double shift(Selection selection, Estimate estimate, double otherwise) {
    double sum = 0;
    double weights = 0;
    for (int j = selection.given(); j < selection.size(); j++) {
      if (!selection.isFound(j)) {
        Peak usual = peak(selection.tag(j));
        FittedLine fitted = estimate.lines().get(j);
        double wander =
            tolerances.tolerance(usual.width())
                * (anchors.get(selection.tag(j)) ? ANCHOR_WANDER : OTHER_WANDER);
        double weight = 1 / (fitted.sd().frequency() * fitted.sd().frequency() + wander * wander);
        sum += weight * selection.fit().axis().wrap(fitted.line().frequency() - usual.hz());
        weights += weight;
      }
    }
    return weights > 0 ? sum / weights : otherwise;
  }

  /** The shift at which a voxel's lines match the table of names, or NaN. */
  double aligned(Estimate estimate) {
    return assignment
        .align(Peak.of(estimate, tolerances))
        .map(PatternMatch::shift)
        .orElse(Double.NaN);
  }

  /**
   * A label for each line of an estimate: its component's, else the names table's, else its shift.
   */
  List<LineLabel> labels(Selection selection, Estimate estimate, double shift) {
    IntPredicate isFound = j -> j >= selection.size() || selection.isFound(j);
    List<Peak> others = new ArrayList<>();
    for (int j = 0; j < estimate.lines().size(); j++) {
      if (isFound.test(j)) {
        Line line = estimate.lines().get(j).line();
        Peak peak = new Peak(line, tolerances.peakWidth(line), estimate.snrs().get(j));
        others.add(Double.isNaN(shift) ? peak : peak.moved(-shift));
      }
    }
    Iterator<LineLabel> found = labels(others).iterator();
    List<LineLabel> labels = new ArrayList<>();
    for (int j = 0; j < estimate.lines().size(); j++) {
      labels.add(isFound.test(j) ? found.next() : label(selection.tag(j)));
    }
    return labels;
  }

  /** Labels for peaks that are no component, at their corrected frequencies. */
  List<LineLabel> labels(List<Peak> peaks) {
    List<LineLabel> labels = new ArrayList<>();
    for (LineLabel label :
        peaks.isEmpty() ? List.<LineLabel>of() : assignment.label(peaks, taken)) {
      boolean extra = !givenNames.isEmpty() && label.role() == Role.METABOLITE;
      labels.add(extra ? new LineLabel(label.name(), Role.EXTRA) : label);
    }
    return labels;
  }

  /** Where a main line has split in two, the stronger part gets its name. */
  private void nameStrongerParts(
      Selection selection, List<Peak> peaks, double shift, double widest) {
    for (int j = selection.given(); j < peaks.size(); j++) {
      for (int k = selection.given(); k < peaks.size(); k++) {
        if (isMain(selection.tag(j))
            && !isMain(selection.tag(k))
            && selection.fit().energy(k) > selection.fit().energy(j)
            && tolerances.alike(peaks.get(j).width(), peaks.get(k).width())
            && miss(peaks.get(k), selection.tag(j), shift, widest) < 1) {
          int tag = selection.tag(k);
          selection.setTag(k, selection.tag(j));
          selection.setTag(j, tag);
        }
      }
    }
  }

  /**
   * How far a peak lies from a component, in tolerances; infinite if its width is of another kind,
   * as lactate's is for lipid.
   */
  private double miss(Peak peak, int component, double shift, double widest) {
    Peak usual = peak(component);
    double widened =
        anchors.get(component) || usual.width() < tolerances.narrow()
            ? Math.min(MOST_WIDENING * usual.width(), BEYOND_WIDEST * tolerances.widest())
            : MOST_WIDENING * usual.width();
    boolean sameKind =
        isNarrow(component)
            ? peak.width() <= Math.max(isMain(component) ? widest : tolerances.narrow(), widened)
            : tolerances.alike(peak.width(), usual.width())
                && peak.width() >= Math.min(tolerances.narrow(), MOST_NARROWING * usual.width());
    return sameKind
        ? Math.abs(peak.hz() - shift - usual.hz()) / tolerances.tolerance(usual.width())
        : Double.POSITIVE_INFINITY;
  }

  private boolean isNarrow(int component) {
    Role role = lines.get(component - first()).label().role();
    return role == Role.METABOLITE || role == Role.EXTRA;
  }
}
