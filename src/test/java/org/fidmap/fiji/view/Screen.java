package org.fidmap.fiji.view;

import static org.junit.Assert.fail;
import static org.junit.Assume.assumeFalse;

import java.awt.Component;
import java.awt.Container;
import java.awt.GraphicsEnvironment;
import java.awt.KeyboardFocusManager;
import java.awt.Point;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.awt.image.BufferedImage;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.SwingUtilities;

/**
 * Drives real windows. Events go straight to their components, so that neither a window manager nor
 * the focus matters, and a test waits for an outcome rather than for a time.
 */
public final class Screen {
  private static final long PATIENCE_SECONDS = 120;

  private Screen() {}

  public static void assumeDisplay() {
    assumeFalse("needs a display; run under xvfb-run", GraphicsEnvironment.isHeadless());
  }

  /** Asks on the event thread. */
  public static <T> T read(Supplier<T> question) {
    return CompletableFuture.supplyAsync(question, SwingUtilities::invokeLater)
        .orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)
        .join();
  }

  /** Acts on the event thread. */
  public static void act(Runnable action) {
    read(
        () -> {
          action.run();
          return true;
        });
  }

  /** Asks again and again until the answer is the wanted one. */
  public static <T> T await(Supplier<T> question, Predicate<T> wanted) {
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (true) {
      T answer = read(question);
      if (wanted.test(answer)) {
        return answer;
      }
      if (System.nanoTime() - end > 0) {
        fail("the screen stayed at: " + answer);
      }
      LockSupport.parkNanos(5_000_000);
    }
  }

  public static Stream<Component> parts(Component root) {
    Stream<Component> inner =
        root instanceof Container box ? Stream.of(box.getComponents()) : Stream.empty();
    return Stream.concat(Stream.of(root), inner.flatMap(Screen::parts));
  }

  public static <T> T find(Component root, Class<T> type, String name) {
    return parts(root)
        .filter(part -> type.isInstance(part) && name.equals(part.getName()))
        .map(type::cast)
        .findFirst()
        .orElseThrow();
  }

  /** Picks the item of a drop-down list that shows these words. */
  public static void choose(Component root, String list, String words) {
    JComboBox<?> box = find(root, JComboBox.class, list);
    act(() -> pick(box, words));
  }

  public static void drag(Component target, Point from, Point to, int modifiers) {
    act(
        () -> {
          mouse(target, MouseEvent.MOUSE_PRESSED, from, modifiers | InputEvent.BUTTON1_DOWN_MASK);
          mouse(target, MouseEvent.MOUSE_DRAGGED, to, modifiers | InputEvent.BUTTON1_DOWN_MASK);
          mouse(target, MouseEvent.MOUSE_RELEASED, to, modifiers);
        });
  }

  public static void press(Component target, int key) {
    KeyEvent event = new KeyEvent(target, KeyEvent.KEY_PRESSED, 0, 0, key, KeyEvent.CHAR_UNDEFINED);
    act(() -> KeyboardFocusManager.getCurrentKeyboardFocusManager().redispatchEvent(target, event));
  }

  /** What a component paints. Call it on the event thread. */
  public static BufferedImage picture(Component part) {
    BufferedImage picture =
        new BufferedImage(part.getWidth(), part.getHeight(), BufferedImage.TYPE_INT_RGB);
    part.paint(picture.getGraphics());
    return picture;
  }

  private static <T> void pick(JComboBox<T> box, String words) {
    for (int i = 0; i < box.getItemCount(); i++) {
      Component cell =
          box.getRenderer()
              .getListCellRendererComponent(new JList<>(), box.getItemAt(i), i, false, false);
      if (cell instanceof JLabel label && label.getText().equals(words)) {
        box.setSelectedIndex(i);
        return;
      }
    }
    fail(box.getName() + " does not offer " + words);
  }

  private static void mouse(Component target, int kind, Point at, int modifiers) {
    int button = kind == MouseEvent.MOUSE_DRAGGED ? MouseEvent.NOBUTTON : MouseEvent.BUTTON1;
    target.dispatchEvent(new MouseEvent(target, kind, 0, modifiers, at.x, at.y, 1, false, button));
  }
}
