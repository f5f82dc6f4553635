package org.fidmap.fiji.view.inspect;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.event.KeyEvent;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.KeyStroke;
import org.fidmap.fiji.widget.Look;

/** The sliders and keys that move through a scan. */
final class SelectionControls {
  private SelectionControls() {}

  /** A slider for the slice and one for the frame, where there is more than one. */
  static JComponent sliders(VoxelSelection place, int slices, int frames) {
    Box box = Box.createVerticalBox();
    if (slices > 1) {
      box.add(
          slider("Slice", "Page Up and Page Down", slices, place, place::slice, place::setSlice));
    }
    if (frames > 1) {
      box.add(slider("Frame", "Comma and full stop", frames, place, place::frame, place::setFrame));
    }
    return box;
  }

  /** The keys work anywhere in the component's window. */
  static void bindKeys(JComponent root, VoxelSelection place) {
    bind(root, KeyEvent.VK_LEFT, () -> place.step(-1, 0));
    bind(root, KeyEvent.VK_RIGHT, () -> place.step(1, 0));
    bind(root, KeyEvent.VK_UP, () -> place.step(0, -1));
    bind(root, KeyEvent.VK_DOWN, () -> place.step(0, 1));
    bind(root, KeyEvent.VK_PAGE_UP, () -> place.setSlice(place.slice() - 1));
    bind(root, KeyEvent.VK_PAGE_DOWN, () -> place.setSlice(place.slice() + 1));
    bind(root, KeyEvent.VK_COMMA, () -> place.setFrame(place.frame() - 1));
    bind(root, KeyEvent.VK_PERIOD, () -> place.setFrame(place.frame() + 1));
    bind(root, KeyEvent.VK_ESCAPE, () -> place.set(place.voxel(), place.frame(), new BitSet()));
  }

  private static void bind(JComponent root, int key, Runnable action) {
    root.registerKeyboardAction(
        event -> action.run(), KeyStroke.getKeyStroke(key, 0), JComponent.WHEN_IN_FOCUSED_WINDOW);
  }

  private static JComponent slider(
      String name, String keys, int count, VoxelSelection place, IntSupplier get, IntConsumer set) {
    JSlider slider = Look.control(new JSlider(0, count - 1, get.getAsInt()), name, "Keys: " + keys);
    JLabel label = Look.label(name + " " + get.getAsInt());
    label.setPreferredSize(new Dimension(72, label.getPreferredSize().height));
    slider.addChangeListener(event -> set.accept(slider.getValue()));
    place.onChange(
        () -> {
          slider.setValue(get.getAsInt());
          label.setText(name + " " + get.getAsInt());
        });
    JPanel row = new JPanel(new BorderLayout());
    row.setBorder(BorderFactory.createEmptyBorder(2, 4, 2, 4));
    row.add(label, BorderLayout.WEST);
    row.add(slider);
    return row;
  }
}
