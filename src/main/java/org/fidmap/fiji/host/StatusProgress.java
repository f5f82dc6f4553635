package org.fidmap.fiji.host;

import ij.IJ;
import java.util.concurrent.CancellationException;
import org.fidmap.signal.Progress;

/** Shows progress in ImageJ's status bar, and stops the work when Esc is pressed. */
final class StatusProgress implements Progress {
  private static final long NANOS_BETWEEN_UPDATES = 100_000_000;

  private volatile long nextUpdate = System.nanoTime();
  private volatile boolean stopped;

  StatusProgress() {
    IJ.resetEscape();
  }

  @Override
  public void report(String stage, long done, long total) {
    // ImageJ clears its flag when another command starts, so remember it.
    if (stopped || IJ.escapePressed()) {
      stopped = true;
      throw new CancellationException("stopped with Esc");
    }
    long now = System.nanoTime();
    if (now - nextUpdate >= 0) {
      nextUpdate = now + NANOS_BETWEEN_UPDATES;
      IJ.showStatus("FIDMap: " + stage + " " + done + "/" + total + " (Esc stops)");
      IJ.showProgress(Math.min(0.99, done / (double) Math.max(1, total)));
    }
  }

  void finish() {
    IJ.showProgress(1.0);
  }
}
