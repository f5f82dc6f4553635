package org.fidmap.fiji;

import ij.ImageJ;
import ij.gui.MultiLineLabel;
import java.awt.AWTEvent;
import java.awt.Component;
import java.awt.Dialog;
import java.awt.Toolkit;
import java.awt.event.WindowEvent;
import java.lang.reflect.Field;

/** Starts ImageJ, and prints and closes every dialog, which would otherwise wait for a click. */
final class Unattended {
  private Unattended() {}

  public static void main(String[] arguments) {
    Toolkit.getDefaultToolkit()
        .addAWTEventListener(Unattended::dismiss, AWTEvent.WINDOW_EVENT_MASK);
    ImageJ.main(arguments);
  }

  private static void dismiss(AWTEvent event) {
    if (event.getID() == WindowEvent.WINDOW_OPENED && event.getSource() instanceof Dialog dialog) {
      System.out.println("dialog " + dialog.getTitle() + ": " + words(dialog));
      dialog.dispose();
    }
  }

  /** ImageJ's labels do not give their text away. */
  private static String words(Dialog dialog) {
    StringBuilder words = new StringBuilder();
    try {
      Field lines = MultiLineLabel.class.getDeclaredField("lines");
      lines.setAccessible(true);
      for (Component part : dialog.getComponents()) {
        if (part instanceof MultiLineLabel) {
          words.append(String.join(" ", (String[]) lines.get(part)));
        }
      }
    } catch (ReflectiveOperationException e) {
      words.append(e);
    }
    return words.toString();
  }
}
