package org.fidmap.fiji.host;

import static org.junit.Assert.assertThrows;

import ij.IJ;
import java.awt.event.KeyEvent;
import java.util.concurrent.CancellationException;
import org.junit.Test;

/** Stopping with Esc. */
public class StatusProgressTest {
  @Test
  public void escStopsTheWorkForGoodButNotTheNextCommand() {
    StatusProgress progress = new StatusProgress();
    progress.report("Fitting", 1, 9);
    IJ.setKeyDown(KeyEvent.VK_ESCAPE);
    assertThrows(CancellationException.class, () -> progress.report("Fitting", 2, 9));
    new StatusProgress().report("Fitting", 1, 9);
    assertThrows(CancellationException.class, () -> progress.report("Fitting", 3, 9));
  }
}
