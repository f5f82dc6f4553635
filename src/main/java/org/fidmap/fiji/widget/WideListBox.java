package org.fidmap.fiji.widget;

import java.awt.Component;
import java.awt.Dimension;
import javax.swing.JComboBox;
import javax.swing.JList;

/** A narrow box whose open list is as wide as its longest item, which Swing would cut short. */
@SuppressWarnings("serial")
final class WideListBox<T> extends JComboBox<T> {
  private static final int SCROLL_BAR = 24;

  private boolean layingOut;

  @Override
  public void doLayout() {
    layingOut = true;
    try {
      super.doLayout();
    } finally {
      layingOut = false;
    }
  }

  /** Swing has no setting for the list's width, and takes it from here. */
  @Override
  public Dimension getSize() {
    Dimension size = super.getSize();
    JList<T> list = new JList<>();
    for (int i = 0; !layingOut && i < getItemCount(); i++) {
      Component cell =
          getRenderer().getListCellRendererComponent(list, getItemAt(i), i, false, false);
      size.width = Math.max(size.width, cell.getPreferredSize().width + SCROLL_BAR);
    }
    return size;
  }
}
