package org.fidmap.fiji.host;

import ij.WindowManager;
import ij.gui.GUI;
import ij.measure.ResultsTable;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.Window;

/** Opens the Log and the Results table at the foot of the screen, where maps will not bury them. */
public final class TextWindows {
  public static final String LOG = "Log";
  public static final String RESULTS = "Results";

  private static final int HEIGHT = 220;
  private static final int COLUMN_WIDTH = 115;

  private TextWindows() {}

  /** Writes to one of the two windows. If the user has it open already, it stays where it is. */
  public static void write(String title, Runnable writing) {
    boolean opening = !GraphicsEnvironment.isHeadless() && WindowManager.getWindow(title) == null;
    writing.run();
    Window window = opening ? WindowManager.getWindow(title) : null;
    if (window != null) {
      Rectangle screen = GUI.getMaxWindowBounds(window);
      int half = screen.width / 2;
      int left = screen.x + (title.equals(LOG) ? 0 : half);
      window.setBounds(left, screen.y + screen.height - HEIGHT, half, HEIGHT);
    }
  }

  /** Brings a window that was already open out from behind the others. */
  public static void raise(String title) {
    Window window = WindowManager.getWindow(title);
    if (window != null) {
      window.toFront();
    }
  }

  /** Shows a table in a window of its own, at first as wide as its columns and the screen allow. */
  public static void showWide(ResultsTable table, String title) {
    boolean opening = WindowManager.getWindow(title) == null;
    table.show(title);
    Window window = WindowManager.getWindow(title);
    if (opening && window != null) {
      Rectangle screen = GUI.getMaxWindowBounds(window);
      int width = Math.min(screen.width, COLUMN_WIDTH * table.getHeadings().length);
      window.setBounds(
          screen.x + (screen.width - width) / 2, window.getY(), width, window.getHeight());
    }
    raise(title);
  }
}
