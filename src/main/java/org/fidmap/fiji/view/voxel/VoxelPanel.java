package org.fidmap.fiji.view.voxel;

import java.awt.BorderLayout;
import java.awt.Insets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JSplitPane;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;
import org.fidmap.estimate.Decision;
import org.fidmap.fiji.widget.Look;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.io.render.VoxelData;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.VoxelFit;
import org.jspecify.annotations.Nullable;

/** A voxel's plot above the table of its lines, and why the chosen line got its class. */
@SuppressWarnings("serial")
public final class VoxelPanel extends JPanel {
  private final VoxelPlot plot = new VoxelPlot();
  private final JTextArea reasons = Look.plain(new JTextArea(3, 40));
  private final LineTable table;
  private final DerivedTable derived = new DerivedTable();
  private final Consumer<String> lineListener;
  private @Nullable VoxelFit fit;
  private String chosenLine = "";

  /** The listener hears the name of a line that the user picks in the plot or the table. */
  public VoxelPanel(Consumer<String> lineListener) {
    super(new BorderLayout());
    this.lineListener = lineListener;
    table = new LineTable(this::pick);
    plot.chart().onLineClicked(this::pick);
    reasons.setName("Reasons");
    reasons.setEditable(false);
    reasons.setLineWrap(true);
    reasons.setWrapStyleWord(true);
    reasons.setMargin(new Insets(4, 8, 4, 8));
    JPanel numbers = new JPanel(new BorderLayout(0, 4));
    numbers.add(new JScrollPane(table.component()), BorderLayout.CENTER);
    numbers.add(new JScrollPane(reasons), BorderLayout.SOUTH);
    JTabbedPane tabs = Look.plain(new JTabbedPane());
    tabs.setRequestFocusEnabled(false);
    tabs.addTab("Lines", numbers);
    tabs.addTab("Amounts and ratios", new JScrollPane(derived.component()));
    JSplitPane split = new JSplitPane(JSplitPane.VERTICAL_SPLIT, true, plot, tabs);
    split.setResizeWeight(0.7);
    split.setBorder(null);
    split.setDividerSize(6);
    add(split);
  }

  /** Shows a voxel, under a title such as its place. */
  public void display(String title, VoxelData data) {
    fit = data.fit();
    plot.display(title, data);
    table.display(data);
    derived.display(data.fit().derived());
    highlight(chosenLine);
  }

  /** Says that work is under way. */
  public void displayBusy(String message) {
    plot.displayBusy(message);
    clear("");
  }

  /** Shows why there is no voxel to see. */
  public void displayFailure(String message) {
    plot.displayFailure(message);
    clear(message);
  }

  /** Gives every voxel's spectrum the same axis until the user zooms. */
  public void setUsualShifts(DisplayRange shifts) {
    plot.chart().setUsualShifts(shifts);
  }

  /** Marks a line in the plot and the table, in this voxel and later ones; else the tallest. */
  public void highlight(String line) {
    chosenLine = line;
    String marked = line.isEmpty() && fit != null ? tallest(fit) : line;
    plot.chart().highlight(marked);
    table.highlight(marked);
    if (fit != null) {
      reasons.setText(String.join("\n", explain(fit, marked)));
      reasons.setCaretPosition(0);
    }
  }

  private void clear(String words) {
    fit = null;
    table.display(null);
    derived.display(List.of());
    reasons.setText(words);
  }

  private void pick(String line) {
    highlight(line);
    lineListener.accept(line);
  }

  private static String tallest(VoxelFit voxel) {
    return voxel.lines().stream()
        .filter(named -> named.role() != Role.BASELINE)
        .max(
            Comparator.comparingDouble(
                named -> named.line().amplitude() / (1 + named.line().width())))
        .map(NamedLine::name)
        .orElse("");
  }

  private static List<String> explain(VoxelFit voxel, String chosenLine) {
    List<String> text = new ArrayList<>();
    if (!voxel.reason().isEmpty()) {
      text.add("This voxel: " + voxel.reason());
    }
    NamedLine line = voxel.line(chosenLine).orElse(null);
    if (line != null) {
      String lineClass = line.line().lineClass().label();
      text.add("Why " + line.name() + " (" + line.role().label() + ") is " + lineClass + ":");
      for (Decision decision : line.fit().decisions()) {
        text.add("  • " + decision.explain());
      }
    } else if (!voxel.lines().isEmpty()) {
      text.add(
          (chosenLine.isEmpty() ? "" : chosenLine + " was not found here. ")
              + "Click a line in the plot or the table to see why it got its class.");
    }

    return text;
  }
}
