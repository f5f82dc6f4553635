package org.fidmap.fiji.widget;

import java.awt.Component;
import java.awt.KeyboardFocusManager;
import javax.swing.JComboBox;
import javax.swing.event.PopupMenuEvent;
import javax.swing.event.PopupMenuListener;
import org.jspecify.annotations.Nullable;

/** Gives a drop-down list the keyboard while it is open, and then hands it back. */
final class PopupFocusListener implements PopupMenuListener {
  private final JComboBox<?> box;
  private @Nullable Component lender;

  PopupFocusListener(JComboBox<?> box) {
    this.box = box;
  }

  @Override
  public void popupMenuWillBecomeVisible(PopupMenuEvent event) {
    lender = KeyboardFocusManager.getCurrentKeyboardFocusManager().getFocusOwner();
    box.requestFocusInWindow();
  }

  @Override
  public void popupMenuWillBecomeInvisible(PopupMenuEvent event) {
    if (lender != null) {
      lender.requestFocusInWindow();
      lender = null;
    }
  }

  @Override
  public void popupMenuCanceled(PopupMenuEvent event) {
    // Closing follows.
  }
}
