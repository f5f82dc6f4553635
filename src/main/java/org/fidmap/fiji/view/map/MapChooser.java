package org.fidmap.fiji.view.map;

import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.awt.Insets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.swing.Box;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JPanel;
import javax.swing.JToggleButton;
import org.fidmap.fiji.widget.Look;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.io.render.MapEntry.Subject;
import org.fidmap.mapping.LineQuantity;

/** The controls that choose any map of a result, and which of its voxels are hidden. */
@SuppressWarnings("serial")
public final class MapChooser extends JPanel {

  private static final String NO_RATIO = "Ratio to";

  /** These have a button each. */
  private static final List<LineQuantity> USUAL =
      List.of(
          LineQuantity.AMPLITUDE,
          LineQuantity.FREQUENCY,
          LineQuantity.WIDTH,
          LineQuantity.BETA,
          LineQuantity.GAMMA,
          LineQuantity.CLASS,
          LineQuantity.AMPLITUDE_SD);

  private final RelatedMaps related;
  private final JComboBox<Subject> subject =
      Look.chooser(
          "Line", "A line, a derived value or the voxel as a whole", List.of(), Subject::label);
  private final JComboBox<MapEntry> quantity =
      Look.chooser("Quantity", "What the map shows", List.of(), MapEntry::quantity);
  private final JComboBox<String> divisor =
      Look.chooser("Ratio to", "Divide this metabolite by another", List.of(), name -> name);
  private final JCheckBox minor =
      Look.control(
          new JCheckBox("Minor"),
          "Minor lines",
          "List the minor lines and the members of multiplets too");
  private final Map<LineQuantity, JToggleButton> buttons = new EnumMap<>(LineQuantity.class);
  private final HidingControls hiding = new HidingControls(this::changed);

  private MapEntry entry;
  private Runnable listener = () -> {};
  private boolean byProgram;

  public MapChooser(MapCatalogue catalogue) {
    super(new GridLayout(3, 1, 0, 2));
    related = new RelatedMaps(catalogue);
    entry = catalogue.entries().get(0);
    subject.setPrototypeDisplayValue(entry.subject());
    divisor.setPrototypeDisplayValue(NO_RATIO);
    // Swing's switch for a list that waits for Enter. Else the first arrow key would open a ratio.
    divisor.putClientProperty("JComboBox.isTableCellEditor", true);
    onUser(subject, () -> Optional.of(ofSubject(Look.chosen(subject))));
    onUser(quantity, () -> Optional.of(Look.chosen(quantity)));
    onUser(
        divisor,
        () -> Optional.ofNullable(related.ratios(entry.subject()).get(Look.chosen(divisor))));
    minor.addActionListener(event -> choose(entry));

    JPanel lists = new JPanel(new GridLayout(1, 2, 3, 0));
    lists.add(subject);
    lists.add(quantity);
    JPanel first = new JPanel(new BorderLayout(3, 0));
    first.add(lists);
    first.add(divisor, BorderLayout.EAST);
    Box second = Box.createHorizontalBox();
    USUAL.forEach(usual -> second.add(button(usual)));
    second.add(Box.createHorizontalGlue());
    second.add(minor);
    add(first);
    add(second);
    add(hiding);
    choose(entry);
  }

  /** The listener runs when the user changes the map or what is hidden. */
  public void onChange(Runnable other) {
    listener = other;
  }

  public MapEntry entry() {
    return entry;
  }

  /** The line that gives the chosen map its shape: NAA for the amount of tNAA. */
  public Optional<String> line() {
    return related.line(entry.subject()).map(Subject::name);
  }

  public Hiding hiding() {
    return hiding.get();
  }

  /** Sets the controls without telling the listener. */
  public void choose(MapEntry other) {
    entry = other;
    Subject chosen = other.subject();
    List<Subject> listed = new ArrayList<>(related.subjects());
    listed.removeIf(some -> !minor.isSelected() && !some.main() && !some.equals(chosen));
    if (!listed.contains(chosen)) {
      listed.add(chosen);
    }
    List<String> divisors = new ArrayList<>(related.ratios(chosen).keySet());
    divisor.setEnabled(!divisors.isEmpty());
    divisors.add(0, NO_RATIO);
    byProgram = true;
    fill(subject, listed, chosen);
    fill(quantity, related.of(chosen), other);
    fill(divisor, divisors, NO_RATIO);
    byProgram = false;
    buttons.forEach(
        (usual, button) -> {
          button.setEnabled(related.find(chosen, usual.key()).isPresent());
          button.setSelected(RelatedMaps.role(other.key()).equals(usual.key()));
        });
    hiding.setHasCrlb(chosen.sd() != null);
  }

  /** The same for what is hidden. */
  public void choose(Hiding other) {
    hiding.set(other);
  }

  /** Turns to a line, as if the user had chosen it. */
  public void chooseLine(String name) {
    related.subjects().stream()
        .filter(candidate -> candidate.isLine() && candidate.name().equals(name))
        .findFirst()
        .ifPresent(line -> pick(Optional.of(ofSubject(line))));
  }

  /** Keeps the quantity if the new subject has it. */
  private MapEntry ofSubject(Subject chosen) {
    return related.find(chosen, entry.key()).orElseGet(() -> related.of(chosen).get(0));
  }

  private JToggleButton button(LineQuantity usual) {
    String label = usual == LineQuantity.AMPLITUDE_SD ? "CRLB" : usual.label();
    JToggleButton button =
        Look.control(new JToggleButton(label), label, "Show the map of " + usual.label());
    button.setFont(Look.SMALL);
    button.setMargin(new Insets(2, label.length() > 1 ? 2 : 5, 2, label.length() > 1 ? 2 : 5));
    button.addActionListener(event -> pick(related.find(entry.subject(), usual.key())));
    buttons.put(usual, button);
    return button;
  }

  private void onUser(JComboBox<?> box, Supplier<Optional<MapEntry>> wanted) {
    box.addActionListener(
        event -> {
          if (!byProgram) {
            pick(wanted.get());
          }
        });
  }

  private void pick(Optional<MapEntry> wanted) {
    choose(wanted.orElse(entry));
    changed();
  }

  private void changed() {
    listener.run();
  }

  /** A list that stays the same is left alone, since refilling would close it under the keys. */
  private static <T> void fill(JComboBox<T> box, List<T> items, T chosen) {
    if (!IntStream.range(0, box.getItemCount()).mapToObj(box::getItemAt).toList().equals(items)) {
      box.removeAllItems();
      items.forEach(box::addItem);
    }
    box.setSelectedItem(chosen);
  }
}
