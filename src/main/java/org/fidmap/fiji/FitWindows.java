package org.fidmap.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.List;
import org.fidmap.fiji.host.FitLink;
import org.fidmap.fiji.host.ImageWindows;
import org.fidmap.fiji.host.ResultTables;

/** Shows a fit: its notes in the Log, its numbers in the Results table, and its maps in front. */
final class FitWindows {

  private FitWindows() {}

  static void show(List<ImagePlus> maps, ResultsTable table, boolean interactive) {
    FitLink link = FitLink.of(maps.get(0)).orElseThrow();
    FitLog.summary(link.name(), link.fit());
    ResultTables.showAsResults(table);
    maps.forEach(ImageWindows::show);
    IJ.showStatus("Next: Inspect Voxels or Export Figure..., under the map");
    if (interactive && link.fit().grid().voxels() == 1) {
      // Maps of one voxel show nothing; its spectrum is what the user came for.
      IJ.doCommand("Inspect Voxels");
    }
  }
}
