package org.fidmap.mapping.voxel;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.FittedLine;
import org.fidmap.estimate.select.LineSelection;
import org.fidmap.estimate.select.Selection;
import org.fidmap.mapping.naming.LineLabel;
import org.fidmap.mapping.naming.LineTemplate;
import org.fidmap.mapping.naming.LineTemplate.TemplateLine;
import org.fidmap.mapping.naming.Peak;
import org.fidmap.mapping.naming.PeakAssignment;
import org.fidmap.mapping.result.Role;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.Tolerances;
import org.fidmap.signal.Line;

/**
 * Says which of a template's lines each line of a finished fit is. A line's tag is its component.
 */
final class TemplateAssignment {
  /** A clear line keeps its name up to this many tolerances from its place. */
  private static final double LEEWAY = 2;

  private final Tolerances tolerances;
  private final List<TemplateLine> components;
  private final Set<String> names;
  private final PeakAssignment assignment;
  private final boolean[] anchors;

  TemplateAssignment(FitSetup setup, LineTemplate template) {
    tolerances = setup.tolerances();
    components = template.components();
    names = template.names();
    assignment = new PeakAssignment(setup);
    anchors = new boolean[components.size()];
    for (int component = 0; component < anchors.length; component++) {
      anchors[component] = assignment.isAnchor(components.get(component).label().name());
    }
  }

  /** Whether a tag is that of a line which the table or most voxels vouch for. */
  boolean isMain(int tag) {
    return tag != Selection.FOUND
        && (anchors[tag]
            || (components.get(tag).share() > 0.7
                && components.get(tag).label().role() == Role.METABOLITE));
  }

  /**
   * Takes its component from a line that has left it, and gives an empty component to a line found
   * there.
   */
  void retag(LineSelection selection, double shift) {
    boolean[] filled = new boolean[components.size()];
    List<Line> lines = selection.fit().lines();
    int mainLines = 0;
    for (int j = 0; j < lines.size(); j++) {
      mainLines += isMain(selection.tag(j)) ? 1 : 0;
    }
    // A poor shim widens all lines. One wide line alone is more likely lipid.
    double widest = mainLines > 1 ? tolerances.widest() : tolerances.narrow();
    for (int j = 0; j < lines.size(); j++) {
      int component = selection.tag(j);
      if (component != Selection.FOUND) {
        filled[component] = miss(lines.get(j), component, shift, widest) < LEEWAY;
        selection.setTag(j, filled[component] ? component : Selection.FOUND);
      }
    }
    for (int j = 0; j < lines.size(); j++) {
      int nearest = Selection.FOUND;
      double least = LEEWAY;
      for (int component = 0; component < filled.length && selection.isFound(j); component++) {
        double miss = miss(lines.get(j), component, shift, widest);
        if (!filled[component] && miss < least) {
          least = miss;
          nearest = component;
        }
      }
      if (nearest != Selection.FOUND) {
        filled[nearest] = true;
        selection.setTag(j, nearest);
      }
    }
    nameStrongerParts(selection, lines, shift, widest);
  }

  /** Where a main line has split in two, the stronger part gets its name. */
  private void nameStrongerParts(
      LineSelection selection, List<Line> lines, double shift, double widest) {
    for (int j = 0; j < lines.size(); j++) {
      for (int k = 0; k < lines.size(); k++) {
        if (isMain(selection.tag(j))
            && !isMain(selection.tag(k))
            && selection.fit().energy(k) > selection.fit().energy(j)
            && tolerances.alike(
                tolerances.peakWidth(lines.get(j)), tolerances.peakWidth(lines.get(k)))
            && miss(lines.get(k), selection.tag(j), shift, widest) < 1) {
          int tag = selection.tag(k);
          selection.setTag(k, selection.tag(j));
          selection.setTag(j, tag);
        }
      }
    }
  }

  /** The field shift that the fitted lines give, or {@code otherwise} if none is in a component. */
  double shift(LineSelection selection, Estimate estimate, double otherwise) {
    double sum = 0;
    double weights = 0;
    for (int j = 0; j < selection.size(); j++) {
      if (!selection.isFound(j)) {
        TemplateLine component = components.get(selection.tag(j));
        FittedLine fitted = estimate.lines().get(j);
        double wander =
            tolerances.tolerance(component.peak().width()) / (anchors[selection.tag(j)] ? 20 : 4);
        double weight = 1 / (fitted.sd().frequency() * fitted.sd().frequency() + wander * wander);
        sum +=
            weight * selection.fit().axis().wrap(fitted.line().frequency() - component.peak().hz());
        weights += weight;
      }
    }
    return weights > 0 ? sum / weights : otherwise;
  }

  /** A label for each line: its component's, else the table's, else its shift. */
  List<LineLabel> labels(LineSelection selection, Estimate estimate, double shift) {
    List<Peak> others = new ArrayList<>();
    for (int j = 0; j < selection.size(); j++) {
      if (selection.isFound(j)) {
        Line line = estimate.lines().get(j).line();
        others.add(
            new Peak(line, tolerances.peakWidth(line), estimate.snrs().get(j))
                .moved(Double.isNaN(shift) ? 0 : -shift));
      }
    }
    Iterator<LineLabel> found =
        (others.isEmpty() ? List.<LineLabel>of() : assignment.label(others, names)).iterator();
    List<LineLabel> labels = new ArrayList<>();
    for (int j = 0; j < selection.size(); j++) {
      labels.add(selection.isFound(j) ? found.next() : components.get(selection.tag(j)).label());
    }
    return labels;
  }

  /**
   * How far a line lies from a component, in tolerances; infinite if its width is of another kind,
   * as lactate's is for lipid.
   */
  private double miss(Line line, int component, double shift, double widest) {
    Peak usual = components.get(component).peak();
    double width = tolerances.peakWidth(line);
    boolean narrow = components.get(component).label().role() == Role.METABOLITE;
    if (narrow
        ? width
            > Math.max(
                isMain(component) ? widest : tolerances.narrow(),
                Math.min(2.5 * usual.width(), 1.2 * tolerances.widest()))
        : !tolerances.alike(width, usual.width())
            || width < Math.min(tolerances.narrow(), 0.6 * usual.width())) {
      return Double.POSITIVE_INFINITY;
    }
    return Math.abs(line.frequency() - shift - usual.hz()) / tolerances.tolerance(usual.width());
  }
}
