package org.fidmap.fiji.widget;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Insets;
import java.util.List;
import javax.swing.JButton;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;

/** The warnings of a scan or a fit, in the window that shows it. Without any it takes no room. */
@SuppressWarnings("serial")
public final class WarningBanner extends JPanel {

  private static final Color BACKGROUND = new Color(0xfff3d6);
  private static final int ROWS = 3;

  public WarningBanner(List<String> warnings) {
    super(new BorderLayout());
    if (warnings.isEmpty()) {
      return;
    }
    String heading = warnings.size() == 1 ? "Warning" : warnings.size() + " warnings";
    JTextArea text = text(warnings, ROWS, 1);
    text.setName("Warnings");
    JButton all =
        Look.control(new JButton(heading), "All warnings", "Read them in a larger window");
    all.setForeground(Look.ALERT);
    all.setFont(Look.BOLD);
    all.setMargin(new Insets(2, 4, 2, 4));
    all.addActionListener(
        event ->
            JOptionPane.showMessageDialog(
                this,
                new JScrollPane(text(warnings, 16, 60)),
                heading,
                JOptionPane.WARNING_MESSAGE));
    JScrollPane scroller = new JScrollPane(text);
    scroller.setPreferredSize(
        new Dimension(1, ROWS * text.getFontMetrics(Look.SMALL).getHeight() + 8));
    add(all, BorderLayout.WEST);
    add(scroller);
  }

  private static JTextArea text(List<String> warnings, int rows, int columns) {
    JTextArea text = Look.paragraph(String.join(rows > ROWS ? "\n\n" : "\n", warnings), rows);
    text.setColumns(columns);
    text.setFont(rows > ROWS ? Look.TEXT : Look.SMALL);
    text.setOpaque(true);
    text.setBackground(BACKGROUND);
    text.setForeground(Look.INK);
    text.setCaretPosition(0);
    return text;
  }
}
