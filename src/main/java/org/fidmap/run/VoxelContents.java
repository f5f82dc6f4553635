package org.fidmap.run;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.fidmap.io.anatomy.TissueMaps;
import org.fidmap.mapping.setup.ConcentrationInputs;
import org.fidmap.mapping.setup.MapInputs;
import org.fidmap.mapping.setup.RelaxationTable;
import org.fidmap.option.ConcentrationOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.ExcitedVolume;
import org.fidmap.scan.Grid;
import org.fidmap.signal.InputException;

/** Loads what {@link ConcentrationOptions} name. */
final class VoxelContents {
  private VoxelContents() {}

  /** The inputs with tissue fractions and relaxation times, and confined to the excited voxels. */
  static MapInputs load(MapInputs inputs, Settings settings, Grid grid) {
    List<Path> maps =
        ConcentrationOptions.TISSUE_MAPS.stream()
            .flatMap(option -> UserPaths.of(settings, option).stream())
            .toList();
    if (!maps.isEmpty() && maps.size() < ConcentrationOptions.TISSUE_MAPS.size()) {
      throw new InputException(
          "--grey-matter, --white-matter and --csf go together; give all three");
    }
    MapInputs loaded =
        inputs.withConcentration(
            new ConcentrationInputs(
                maps.isEmpty()
                    ? List.of()
                    : TissueMaps.read(maps.get(0), maps.get(1), maps.get(2), grid),
                UserPaths.of(settings, ConcentrationOptions.RELAXATION_TIMES)
                    .map(RelaxationTable::read)
                    .orElse(RelaxationTable.EMPTY)));
    Optional<Double> least = settings.find(ConcentrationOptions.MIN_EXCITED);
    return least.isEmpty() ? loaded : loaded.withMask(excited(grid, least.get(), inputs.mask()));
  }

  private static BitSet excited(Grid grid, double least, Optional<BitSet> mask) {
    ExcitedVolume volume =
        grid.excited()
            .orElseThrow(
                () ->
                    new InputException(
                        "the scan's header gives no excited volume; leave out --min-excited, or give a --mask"));
    BitSet chosen = new BitSet();
    for (int voxel = 0; voxel < grid.voxels(); voxel++) {
      chosen.set(
          voxel, (mask.isEmpty() || mask.get().get(voxel)) && volume.share(grid, voxel) >= least);
    }
    if (chosen.isEmpty()) {
      throw new InputException(
          "no voxel to fit has so large a share in the excited volume; lower --min-excited");
    }
    return chosen;
  }
}
