package org.fidmap.fiji.widget;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.List;
import javax.swing.JComboBox;
import javax.swing.JFrame;
import javax.swing.JPopupMenu;
import org.fidmap.fiji.view.Screen;
import org.junit.Test;

/** The list of a drop-down box is as wide as its longest entry. */
public class WideListBoxTest {
  @Test
  public void theOpenListHoldsItsLongestItemAndTheBoxStaysNarrow() {
    Screen.assumeDisplay();
    String longest = "mI+Gly corrected concentration";
    JComboBox<String> box = Look.chooser("Line", "", List.of("Cr", longest), item -> item);
    box.setPrototypeDisplayValue("Cr");
    JFrame frame = new JFrame();
    try {
      Screen.act(
          () -> {
            frame.add(Look.row(box));
            frame.pack();
            frame.setVisible(true);
            box.showPopup();
          });
      JPopupMenu list = (JPopupMenu) box.getUI().getAccessibleChild(box, 0);
      int needed = box.getFontMetrics(Look.TEXT).stringWidth(longest);
      assertTrue(Screen.read(() -> list.getPreferredSize().width) > needed);
      assertEquals(box.getPreferredSize().width, box.getWidth());
    } finally {
      Screen.act(frame::dispose);
    }
  }
}
