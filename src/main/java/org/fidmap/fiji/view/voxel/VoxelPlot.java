package org.fidmap.fiji.view.voxel;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.GridLayout;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.Timer;
import org.fidmap.fiji.widget.Background;
import org.fidmap.fiji.widget.Look;
import org.fidmap.io.render.Domain;
import org.fidmap.io.render.Layer;
import org.fidmap.io.render.Traces;
import org.fidmap.io.render.VoxelData;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.VoxelMeasures;
import org.fidmap.text.NumberText;
import org.jspecify.annotations.Nullable;

/**
 * One voxel's spectrum or FID with its fit, each line, the baseline and the residual, under a line
 * that says how the fit went. Call it on the event thread; it makes its curves on another.
 */
@SuppressWarnings("serial")
public final class VoxelPlot extends JPanel {
  private static final List<Double> BROADENINGS =
      List.of(0.0, 0.2, 0.5, 1.0, 2.0, 3.0, 5.0, 10.0, 20.0, 50.0);

  private final Background background = new Background();
  private final PlotCanvas chart = new PlotCanvas();
  private final JLabel summary = Look.label(" ");
  private final JComboBox<Domain> domain =
      Look.chooser("View", "What to plot", List.of(Domain.values()), Domain::label);
  private final JComboBox<Double> broadening =
      Look.chooser(
          "Broadening",
          "Smooths what is drawn. The fit does not change.",
          BROADENINGS,
          hz -> hz == 0 ? "none" : NumberText.brief(hz) + " Hz");

  /** The last voxel's curves must not pass for this one's, nor flicker at every step. */
  private final Timer paling = new Timer(150, event -> chart.markStale());

  private @Nullable VoxelData voxel;

  public VoxelPlot() {
    super(new BorderLayout());
    paling.setRepeats(false);
    domain.addActionListener(event -> redraw());
    broadening.addActionListener(event -> redraw());
    JPanel legend = Look.row();
    legend.setBackground(Look.PAPER);
    for (Layer layer :
        List.of(
            Layer.DATA,
            Layer.FIT,
            Layer.LINES,
            Layer.MACROMOLECULES,
            Layer.BASELINE,
            Layer.RESIDUAL)) {
      JCheckBox box =
          Look.control(new JCheckBox(layer.label(), true), layer.label(), "Show or hide");
      box.setOpaque(false);
      box.setForeground(new Color(layer.pen().rgb()));
      box.setFont(Look.BOLD);
      box.addActionListener(event -> chart.setLayer(layer, box.isSelected()));
      legend.add(box);
    }
    summary.setName("Summary");
    summary.setBorder(BorderFactory.createEmptyBorder(0, 10, 0, 10));
    JPanel head = new JPanel(new GridLayout(2, 1));
    head.setBackground(Look.PAPER);
    head.add(summary);
    head.add(legend);
    add(head, BorderLayout.NORTH);
    add(chart, BorderLayout.CENTER);
    add(Look.row(domain, Look.label("  Display broadening"), broadening), BorderLayout.SOUTH);
  }

  /** Shows a voxel, under a title such as its place. */
  public void display(String title, VoxelData data) {
    voxel = data;
    say(title + ": " + describe(data), data.fit().status() == Status.OK);
    redraw();
  }

  /** Says that work is under way. The last curves stay, pale, until new ones come. */
  public void displayBusy(String message) {
    voxel = null;
    background.cancel();
    chart.markStale();
    say(message, true);
  }

  /** Shows why there is nothing to plot. */
  public void displayFailure(String message) {
    voxel = null;
    background.cancel();
    chart.setTraces(null);
    say(message, false);
  }

  PlotCanvas chart() {
    return chart;
  }

  private void say(String words, boolean calm) {
    summary.setText(words);
    summary.setForeground(calm ? Color.BLACK : Look.ALERT);
  }

  private void redraw() {
    VoxelData data = voxel;
    if (data != null) {
      Domain view = Look.chosen(domain);
      double hz = Look.chosen(broadening);
      paling.start();
      background.run(
          progress -> new Traces(data, view, hz),
          traces -> {
            paling.stop();
            chart.setTraces(traces);
          },
          this::displayFailure);
    }
  }

  private static String describe(VoxelData data) {
    VoxelFit fit = data.fit();
    StringBuilder words = new StringBuilder();
    int count = fit.lines().size();
    if (count > 0) {
      VoxelMeasures measures = fit.measures();
      words.append(
          data.scan().molecules().isPresent()
              ? "fitted with molecules"
              : NumberText.count(count, "line"));
      words.append(", SNR ").append(NumberText.brief(measures.snr()));
      words
          .append(", residual ")
          .append(NumberText.brief(measures.fitQuality()))
          .append(" × noise");
      if (Double.isFinite(measures.fieldShiftHz())) {
        double tenths = Math.rint(10 * measures.fieldShiftHz());
        words.append(", B0 shift ").append(NumberText.significant(tenths / 10, 5)).append(" Hz");
      }
    }
    if (fit.status() != Status.OK) {
      words.append(count > 0 ? ", " : "").append(fit.status().label().replace('_', ' '));
      words.append(count > 0 || fit.reason().isEmpty() ? "" : " (" + fit.reason() + ")");
    }
    return words.length() == 0 ? "no lines" : words.toString();
  }
}
