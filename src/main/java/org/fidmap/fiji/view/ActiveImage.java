package org.fidmap.fiji.view;

import ij.ImagePlus;
import ij.gui.Roi;
import java.util.BitSet;
import java.util.Optional;
import org.fidmap.fiji.host.CommandRun;
import org.fidmap.fiji.host.FitLink;
import org.fidmap.fiji.host.ScanImages;
import org.fidmap.fiji.view.anatomy.AnatomyOverlay;
import org.fidmap.fiji.view.inspect.InspectorStart;
import org.fidmap.fiji.view.inspect.ResultVoxels;
import org.fidmap.fiji.view.inspect.ScanVoxels;
import org.fidmap.fiji.view.inspect.VoxelSource;
import org.fidmap.fiji.view.map.MapGroup;
import org.fidmap.fiji.view.map.MapView;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.option.Settings;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Scan;

/** What the image in front stands for. It is a scan, a window of maps, or a map over anatomy. */
record ActiveImage(ImagePlus image) {

  FitLink result() {
    return FitLink.behind(image);
  }

  MapCatalogue catalogue() {
    return MapView.of(image)
        .map(MapView::catalogue)
        .or(() -> OverlaidMap.of(image).map(OverlaidMap::catalogue))
        .orElseGet(() -> new MapCatalogue(result().fit()));
  }

  /** The map in view; absent on a scan. */
  Optional<MapEntry> entry() {
    return MapView.of(image)
        .flatMap(view -> view.entry(image))
        .or(() -> OverlaidMap.of(image).map(OverlaidMap::entry));
  }

  /** The map that the settings name. What they leave open is taken from the map in front. */
  MapEntry map(MapCatalogue catalogue, Settings settings) {
    return catalogue.find(
        settings.text(MapGroup.LINE),
        settings.text(MapGroup.QUANTITY),
        entry().orElse(catalogue.entries().get(0)));
  }

  Hiding hiding() {
    return MapView.hidingOf(image);
  }

  /** The result if there is one, else the scan. */
  VoxelSource inspected(CommandRun call) {
    if (FitLink.of(image).isPresent()) {
      return new ResultVoxels(result(), catalogue());
    }
    Scan scan = call.askingAsNeeded(settings -> ScanImages.toScan(image, settings));
    return new ScanVoxels(image.getTitle(), scan, call.progress());
  }

  /** The T axis of a scan's own image runs through the FID, so only maps have a current frame. */
  int frame() {
    boolean hasFrames =
        MapView.of(image).isPresent() && image.getNFrames() == result().fit().frames();
    return hasFrames
        ? MapView.frame(image)
        : OverlaidMap.of(image).map(OverlaidMap::frame).orElse(0);
  }

  /** The same view, for an inspector. */
  InspectorStart start(Grid grid, Hiding hiding, BitSet voxels) {
    return new InspectorStart(
        entry().orElse(null),
        hiding,
        isOn(grid) ? MapView.slice(image) : grid.nz() / 2,
        frame(),
        voxels,
        AnatomyOverlay.of(image).map(AnatomyOverlay::anatomy).orElse(null),
        shown -> ExportFigure.askFor(image, shown));
  }

  /** The voxels under the selection; absent if there is none, or the image has been cropped. */
  Optional<BitSet> selection(Grid grid, boolean allSlices) {
    Roi roi = image.getRoi();
    AnatomyOverlay overlay = AnatomyOverlay.of(image).orElse(null);
    int slice = MapView.slice(image);
    if (roi != null && overlay != null) {
      return Optional.of(
          overlay.voxelsIn(roi, allSlices ? 0 : slice, allSlices ? image.getNSlices() - 1 : slice));
    }
    Optional<BitSet> voxels = isOn(grid) ? ScanImages.selection(image, grid) : Optional.empty();
    if (voxels.isPresent() && !allSlices && grid.nz() > 1) {
      voxels.get().clear(0, grid.index(0, 0, slice));
      voxels.get().clear(grid.index(0, 0, slice + 1), grid.voxels());
    }
    return voxels;
  }

  private boolean isOn(Grid grid) {
    return image.getWidth() == grid.nx()
        && image.getHeight() == grid.ny()
        && (grid.nz() == 1 || image.getNSlices() == grid.nz());
  }
}
