package org.fidmap.fiji.view.map;

import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.awt.event.ActionListener;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JPanel;
import org.fidmap.fiji.widget.Look;
import org.fidmap.io.render.Hiding;
import org.fidmap.text.NumberText;

/** The row of controls that says which voxels of a map are shown. */
@SuppressWarnings("serial")
final class HidingControls extends JPanel {

  private record FitLimit(double maxResidual, boolean poorFits) {}

  private static final double ANY = Hiding.NO_LIMIT;

  private final JComboBox<Double> crlb =
      Look.chooser(
          "Hide by uncertainty",
          "Hides voxels by the CRLB of this line's amplitude, or of this derived value",
          List.of(ANY, 50.0, 30.0, 20.0, 10.0, 5.0, 2.0),
          limit -> limit == ANY ? "any CRLB" : "CRLB ≤ " + NumberText.brief(limit) + "%");
  private final JComboBox<FitLimit> fit =
      Look.chooser(
          "Hide by fit",
          "Hides voxels that are flagged as poor fits, or by their residual's power over the noise's",
          Stream.concat(
                  Stream.of(new FitLimit(ANY, false), new FitLimit(ANY, true)),
                  Stream.of(5.0, 3.0, 2.0, 1.5, 1.2).map(limit -> new FitLimit(limit, false)))
              .toList(),
          HidingControls::describe);
  private final JCheckBox doubtful =
      Look.control(
          new JCheckBox("Doubtful voxels"),
          "Doubtful voxels",
          "Show the voxels that lie outside the excited volume, or whose B0 is in doubt");

  private boolean byProgram;

  /** The listener hears of the user's changes only. */
  HidingControls(Runnable listener) {
    super(new BorderLayout(3, 0));
    ActionListener byUser =
        event -> {
          if (!byProgram) {
            listener.run();
          }
        };
    crlb.addActionListener(byUser);
    fit.addActionListener(byUser);
    doubtful.addActionListener(byUser);
    JPanel lists = new JPanel(new GridLayout(1, 2, 3, 0));
    lists.add(crlb);
    lists.add(fit);
    add(Look.label("Show"), BorderLayout.WEST);
    add(lists);
    add(doubtful, BorderLayout.EAST);
  }

  Hiding get() {
    FitLimit limit = Look.chosen(fit);
    return new Hiding(
        Look.chosen(crlb), limit.maxResidual(), limit.poorFits(), !doubtful.isSelected());
  }

  void set(Hiding hiding) {
    byProgram = true;
    select(crlb, hiding.maxSdPercent());
    select(fit, new FitLimit(hiding.maxResidual(), hiding.poorFits()));
    doubtful.setSelected(!hiding.doubtful());
    byProgram = false;
  }

  void setHasCrlb(boolean has) {
    crlb.setEnabled(has);
  }

  /** A macro may set a limit that the list does not offer. */
  private static <T> void select(JComboBox<T> box, T item) {
    box.setSelectedItem(item);
    if (!item.equals(box.getSelectedItem())) {
      box.addItem(item);
      box.setSelectedItem(item);
    }
  }

  private static String describe(FitLimit limit) {
    String residual =
        limit.maxResidual() == ANY ? "" : "residual ≤ " + NumberText.brief(limit.maxResidual());
    if (limit.poorFits()) {
      return "no poor fits" + (residual.isEmpty() ? "" : ", " + residual);
    }
    return residual.isEmpty() ? "any fit" : residual;
  }
}
