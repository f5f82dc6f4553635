package org.fidmap.fiji.host;

import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.awt.GraphicsEnvironment;

/** ImageJ's one table called Results, which commands share with the user's own measurements. */
public final class ResultTables {

  /** Tells our tables from the user's measurements. */
  private static final class Ours extends ResultsTable {
    private String shownAs = "";

    /** ImageJ adds measurements to whichever table is called Results. */
    boolean isUntouched() {
      return shownAs.equals(shape());
    }

    String shape() {
      return size() + " by " + getLastColumn();
    }
  }

  private ResultTables() {}

  /** An empty table that the next one may replace, unless the user has added to it. */
  public static ResultsTable replaceable() {
    return new Ours();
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
    Analyzer.setResultsTable(table);
    if (table instanceof Ours ours) {
      ours.shownAs = ours.shape();
    }
    if (windows) {
      TextWindows.write(TextWindows.RESULTS, () -> table.show(TextWindows.RESULTS));
    }
  }
}
