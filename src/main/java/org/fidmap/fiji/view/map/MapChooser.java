package org.fidmap.fiji.view.map;

import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.util.List;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import org.fidmap.fiji.widget.Look;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.MapEntry;
import org.fidmap.io.render.MapEntry.Subject;
import org.fidmap.text.NumberText;

/** The lists that choose a map by line and quantity, and which of its voxels are hidden. */
@SuppressWarnings("serial")
public final class MapChooser extends JPanel {
  private static final List<Double> SD_LIMITS =
      List.of(Hiding.NO_LIMIT, 50.0, 30.0, 20.0, 10.0, 5.0, 2.0);
  private static final List<Hiding> FIT_LIMITS =
      List.of(
          Hiding.NONE,
          new Hiding(Hiding.NO_LIMIT, Hiding.NO_LIMIT, true, false),
          residualAbove(5),
          residualAbove(3),
          residualAbove(2),
          residualAbove(1.5),
          residualAbove(1.2));

  private final List<MapEntry> entries;
  private final JComboBox<Subject> subject;
  private final JComboBox<MapEntry> quantity =
      Look.chooser("Quantity", "What the map shows", List.of(), MapEntry::quantity);
  private final JComboBox<Double> sdLimit =
      Look.chooser(
          "Hide by uncertainty",
          "Hides voxels by the SD of this line's amplitude, or of this derived value",
          SD_LIMITS,
          limit -> limit == Hiding.NO_LIMIT ? "any SD" : "SD ≤ " + NumberText.brief(limit) + "%");
  private final JComboBox<Hiding> fitLimit =
      Look.chooser(
          "Hide by fit",
          "Hides voxels that are flagged as poor fits, or by their residual over the noise",
          FIT_LIMITS,
          MapChooser::describeFit);
  private Runnable listener = () -> {};
  private boolean byProgram;

  public MapChooser(List<MapEntry> entries) {
    super(new GridBagLayout());
    this.entries = List.copyOf(entries);
    subject =
        Look.chooser(
            "Line",
            "A line, a derived value or the voxel as a whole",
            entries.stream().map(MapEntry::subject).distinct().toList(),
            Subject::label);
    choose(entries.get(0));
    subject.setPrototypeDisplayValue(entries.get(entries.size() - 1).subject());
    subject.addActionListener(
        event -> {
          if (!byProgram) {
            chooseSubject(Look.chosen(subject));
            listener.run();
          }
        });
    for (JComboBox<?> box : List.of(quantity, sdLimit, fitLimit)) {
      box.addActionListener(
          event -> {
            if (!byProgram) {
              listener.run();
            }
          });
    }
    addRow(0, "Map", subject, quantity);
    addRow(1, "Show", sdLimit, fitLimit);
  }

  /** The listener runs when the user changes any of the lists. */
  public void onChange(Runnable other) {
    listener = other;
  }

  public MapEntry entry() {
    return Look.chosen(quantity);
  }

  public Hiding hiding() {
    Hiding byFit = Look.chosen(fitLimit);
    return new Hiding(Look.chosen(sdLimit), byFit.maxResidual(), byFit.poorFits(), false);
  }

  /** Sets the lists without telling the listener. */
  public void choose(MapEntry entry) {
    byProgram = true;
    subject.setSelectedItem(entry.subject());
    quantity.removeAllItems();
    of(entry.subject()).forEach(quantity::addItem);
    quantity.setSelectedItem(entry);
    sdLimit.setEnabled(entry.subject().sd() != null);
    byProgram = false;
  }

  /** The same for what is hidden. */
  public void choose(Hiding hiding) {
    byProgram = true;
    sdLimit.setSelectedItem(hiding.maxSdPercent());
    fitLimit.setSelectedItem(
        new Hiding(Hiding.NO_LIMIT, hiding.maxResidual(), hiding.poorFits(), false));
    byProgram = false;
  }

  /** Turns to a line, as if the user had chosen it. */
  public void chooseLine(String name) {
    entries.stream()
        .map(MapEntry::subject)
        .filter(candidate -> candidate.isLine() && candidate.name().equals(name))
        .findFirst()
        .ifPresent(subject::setSelectedItem);
  }

  /** Keeps the quantity if the new subject has it. */
  private void chooseSubject(Subject chosen) {
    List<MapEntry> offered = of(chosen);
    String key = entry().key();
    choose(offered.stream().filter(e -> e.key().equals(key)).findFirst().orElse(offered.get(0)));
  }

  private List<MapEntry> of(Subject wanted) {
    return entries.stream().filter(entry -> entry.subject().equals(wanted)).toList();
  }

  private void addRow(int row, String label, JComponent left, JComponent right) {
    GridBagConstraints place = new GridBagConstraints();
    place.gridy = row;
    place.insets = new Insets(2, 4, 2, 4);
    place.fill = GridBagConstraints.HORIZONTAL;
    add(Look.label(label), place);
    place.weightx = 1;
    add(left, place);
    add(right, place);
  }

  private static Hiding residualAbove(double limit) {
    return new Hiding(Hiding.NO_LIMIT, limit, false, false);
  }

  private static String describeFit(Hiding hiding) {
    if (hiding.poorFits()) {
      return "no poor fits";
    }
    return hiding.judgesFit()
        ? "residual ≤ " + NumberText.brief(hiding.maxResidual()) + " × noise"
        : "any fit";
  }
}
