package org.fidmap.fiji.widget;

import java.awt.Color;
import java.awt.Component;
import java.awt.FlowLayout;
import java.awt.Font;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.TexturePaint;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.Function;
import javax.swing.BorderFactory;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;

/**
 * The viewer's fonts and colours, and its controls. Swing takes text that starts with {@code
 * <html>} for markup and would load its images, so whatever shows a user's words is made here.
 */
public final class Look {
  public static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  public static final Font BOLD = TEXT.deriveFont(Font.BOLD);
  public static final Font SMALL = TEXT.deriveFont(11f);

  /** For what we paint ourselves; controls keep the colours of the user's look and feel. */
  public static final Color PAPER = Color.WHITE;

  public static final Color INK = new Color(0x222222);
  public static final Color FAINT_INK = new Color(0x666666);
  public static final Color RULE = new Color(0xe4e4e4);
  public static final Color ALERT = new Color(0xc24a00);

  /** No colour scale has magenta. */
  public static final Color EXCITED_VOLUME = new Color(0xff2fd0);

  private Look() {}

  /** The component in our font, showing its text letter for letter. */
  public static <T extends JComponent> T plain(T component) {
    component.putClientProperty("html.disable", true);
    component.setFont(TEXT);
    return component;
  }

  /**
   * The same, with a name and a tool tip of our own wording. Tab reaches it, but a click leaves the
   * focus where it is, so that the arrow keys go on moving over the map.
   */
  public static <T extends JComponent> T control(T component, String name, String help) {
    component.setName(name);
    component.getAccessibleContext().setAccessibleName(name);
    component.setToolTipText(help);
    component.setRequestFocusEnabled(false);
    return plain(component);
  }

  public static JLabel label(String text) {
    JLabel label = plain(new JLabel());
    label.setText(text);
    return label;
  }

  /** A few lines of plain text that wrap. */
  public static JTextArea paragraph(String text, int rows) {
    JTextArea area = plain(new JTextArea(text, rows, 1));
    area.setEditable(false);
    area.setFocusable(false);
    area.setOpaque(false);
    area.setLineWrap(true);
    area.setWrapStyleWord(true);
    area.setBorder(BorderFactory.createEmptyBorder(4, 4, 0, 4));
    return area;
  }

  /** A drop-down list that shows each item by its words. */
  public static <T> JComboBox<T> chooser(
      String name, String help, List<T> items, Function<T, String> words) {
    JComboBox<T> box = control(new WideListBox<>(), name, help);
    DefaultListCellRenderer cell = plain(new DefaultListCellRenderer());
    box.setRenderer(
        (list, item, index, selected, focused) ->
            cell.getListCellRendererComponent(
                list, item == null ? "" : words.apply(item), index, selected, focused));
    items.forEach(box::addItem);
    box.setMaximumRowCount(20);
    box.addPopupMenuListener(new PopupFocusListener(box));
    return box;
  }

  /** The chosen item of a list that is not empty. */
  public static <T> T chosen(JComboBox<T> box) {
    return box.getItemAt(Math.max(0, box.getSelectedIndex()));
  }

  /** Controls side by side, from the left. */
  public static JPanel row(Component... parts) {
    JPanel row = new JPanel(new FlowLayout(FlowLayout.LEFT, 5, 2));
    for (Component part : parts) {
      row.add(part);
    }
    return row;
  }

  /** A copy of the graphics, to be disposed of, that draws smooth lines and text. */
  public static Graphics2D smooth(Graphics graphics) {
    Graphics2D g = (Graphics2D) graphics.create();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    g.setFont(SMALL);
    return g;
  }

  /** Draws text with the share {@code align} of its width to the left of x. */
  public static void text(Graphics2D g, String text, double x, double y, double align) {
    g.drawString(text, (float) (x - align * g.getFontMetrics().stringWidth(text)), (float) y);
  }

  /** Writes two letters each for left and right, and for top and bottom, around a picture. */
  public static void sides(Graphics2D g, Rectangle picture, String across, String down) {
    text(g, across.substring(0, 1), picture.x - 9, picture.getCenterY() + 4, 0.5);
    text(g, across.substring(1), picture.getMaxX() + 9, picture.getCenterY() + 4, 0.5);
    text(g, down.substring(0, 1), picture.getCenterX(), picture.y - 5, 0.5);
    text(g, down.substring(1), picture.getCenterX(), picture.getMaxY() + 13, 0.5);
  }

  /** The usual sign for "transparent", in greys that no colour scale has. */
  public static Paint chequers() {
    BufferedImage tile = new BufferedImage(8, 8, BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < 8; y++) {
      for (int x = 0; x < 8; x++) {
        tile.setRGB(x, y, (x < 4) == (y < 4) ? 0xffffff : 0xe8e8e8);
      }
    }
    return new TexturePaint(tile, new Rectangle(8, 8));
  }

  public static Color translucent(Color colour, int alpha) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), alpha);
  }
}
