package org.fidmap.fiji.host;

import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.awt.GraphicsEnvironment;

/** ImageJ's one table called Results, which commands share with the user's own measurements. */
public final class ResultTables {

  /** Tells our tables from the user's measurements. */
  private static final class Ours extends ResultsTable {
    private final boolean replaceable;
    private String shownAs = "";
    private boolean keepingDigits;

    Ours(boolean replaceable) {
      this.replaceable = replaceable;
    }

    /** Becoming the Results table would cut every column to three decimals. */
    @Override
    public synchronized void setPrecision(int decimals) {
      if (!keepingDigits) {
        super.setPrecision(decimals);
      }
    }

    synchronized void install() {
      keepingDigits = true;
      Analyzer.setResultsTable(this);
      keepingDigits = false;
      shownAs = shape();
    }

    /** ImageJ adds measurements to whichever table is called Results. */
    boolean isUntouched() {
      return replaceable && shownAs.equals(shape());
    }

    String shape() {
      return size() + " by " + getLastColumn();
    }
  }

  private ResultTables() {}

  /** An empty table that the next one may replace, unless the user has added to it. */
  public static ResultsTable replaceable() {
    return new Ours(true);
  }

  /** An empty table that moves to another window when the next one comes. */
  public static ResultsTable lasting() {
    return new Ours(false);
  }

  /** Makes it the table that macros read. The user's own measurements move to another window. */
  public static void showAsResults(ResultsTable table) {
    ResultsTable before = Analyzer.getResultsTable();
    boolean windows = !GraphicsEnvironment.isHeadless();
    if (windows && before.size() > 0 && !(before instanceof Ours ours && ours.isUntouched())) {
      String title = "Earlier Results";
      for (int n = 2; WindowManager.getWindow(title) != null; n++) {
        title = "Earlier Results " + n;
      }
      ((ResultsTable) before.clone()).show(title);
    }
    if (table instanceof Ours ours) {
      ours.install();
    } else {
      Analyzer.setResultsTable(table);
    }
    if (windows) {
      TextWindows.write(TextWindows.RESULTS, () -> table.show(TextWindows.RESULTS));
    }
  }
}
