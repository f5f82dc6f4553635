package org.fidmap.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.List;
import org.fidmap.fiji.host.FitLink;
import org.fidmap.fiji.host.ImageWindows;
import org.fidmap.fiji.host.Invocation;
import org.fidmap.fiji.host.ResultTables;
import org.fidmap.fiji.view.map.MapImages;

/** Shows a fit: its notes in the Log, its numbers in the Results table, and its maps in front. */
final class FitWindows {
  private FitWindows() {}

  static List<ImagePlus> show(Invocation call, FitLink link) {
    FitLog.summary(link.name(), link.fit());
    ResultsTable table = FitTable.of(link.fit());
    ResultTables.showAsResults(table);
    List<ImagePlus> maps = MapImages.of(link);
    maps.forEach(ImageWindows::show);
    IJ.showStatus("Next: Plugins > FIDMap > Inspect Voxels");
    if (call.interactive() && link.fit().grid().voxels() == 1) {
      // Maps of one voxel show nothing; its spectrum is what the user came for.
      IJ.doCommand("Inspect Voxels");
    }
    call.output("maps", maps);
    call.output("table", table);
    return maps;
  }
}
