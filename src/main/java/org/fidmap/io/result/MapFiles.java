package org.fidmap.io.result;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.fidmap.io.nifti.NiftiVolumes;
import org.fidmap.io.nifti.Volume;
import org.fidmap.io.render.MapSet;
import org.fidmap.io.render.ParameterMap;
import org.fidmap.mapping.LineQuantity;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.ScanLine;
import org.fidmap.mapping.VoxelQuantity;
import org.fidmap.scan.Parallel;

/** Writes the folder of maps: a NIfTI file for each map, and a TIFF for each family of them. */
record MapFiles(ScanFit fit, NewFiles folder) {
  static final String FOLDER = "maps";

  /** The folder and the TIFF of the maps of whole voxels. */
  static final String VOXEL = "voxel";

  /** The folder of TIFFs. */
  static final String IMAGEJ = "imagej";

  /** Lines in voxels that one {@link MapSet} may hold: about 100 MB. */
  private static final long LINES_A_PASS = 1_400_000;

  /** Voxels that all threads together may hold a family of whole maps for: about 70 MB. */
  private static final long VOXELS_AT_ONCE = 1_000_000;

  /** Splits lines, in their order, into as few groups as fit in memory. There is at least one. */
  static List<List<ScanLine>> passes(List<ScanLine> lines) {
    List<List<ScanLine>> passes = new ArrayList<>();
    int from = 0;
    long held = 0;
    for (int i = 0; i < lines.size(); i++) {
      held += lines.get(i).voxels();
      if (held > LINES_A_PASS && i > from) {
        passes.add(lines.subList(from, i));
        from = i;
        held = lines.get(i).voxels();
      }
    }
    passes.add(lines.subList(from, lines.size()));
    return passes;
  }

  /** Runs tasks that each hold a family of maps, on as many threads as memory allows. */
  void run(List<Runnable> tasks, Parallel parallel) {
    long threads = Math.min(parallel.threads(), Math.max(1, VOXELS_AT_ONCE / fit.voxels().size()));
    new Parallel((int) threads, parallel.progress())
        .forEach("Writing maps", tasks.size(), task -> tasks.get(task).run());
  }

  void writeLine(MapSet maps, ScanLine line, String file) {
    Map<String, ParameterMap> family = new LinkedHashMap<>();
    for (LineQuantity quantity : maps.quantities()) {
      family.put(quantity.key() + "/" + file, maps.line(line.name(), quantity));
    }
    write(file, family, line.voxels() < fit.voxels().size() / 2);
  }

  void writeVoxels(MapSet maps) {
    Map<String, ParameterMap> family = new LinkedHashMap<>();
    for (VoxelQuantity quantity : VoxelQuantity.values()) {
      family.put(VOXEL + "/" + quantity.key(), maps.voxel(quantity));
    }
    write(VOXEL, family, false);
  }

  void writeDerived(MapSet maps, MapSet.DerivedName name, String quantity, String file) {
    Map<String, ParameterMap> family = new LinkedHashMap<>();
    family.put(quantity + "/" + file, maps.derived(name));
    family.put(quantity + "_sd/" + file, maps.derivedSd(name));
    write(quantity + "/" + file, family, false);
  }

  private void write(String tiffName, Map<String, ParameterMap> family, boolean mostlyNaN) {
    try {
      for (Map.Entry<String, ParameterMap> map : family.entrySet()) {
        try (OutputStream file = folder.create(FOLDER + "/" + map.getKey() + ".nii.gz");
            OutputStream out = new Gzip(file, mostlyNaN)) {
          NiftiVolumes.write(new Volume(fit.grid(), fit.frames(), map.getValue().values()), out);
        }
      }
      try (OutputStream out = folder.create(FOLDER + "/" + IMAGEJ + "/" + tiffName + ".tif")) {
        ImageJTiff.write(fit.grid(), new ArrayList<>(family.values()), out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Measured floats hardly shrink and are slow to try, so only runs of NaN are worth packing. */
  private static final class Gzip extends GZIPOutputStream {
    Gzip(OutputStream out, boolean pack) throws IOException {
      super(out, 1 << 16);
      def.setLevel(pack ? Deflater.BEST_SPEED : Deflater.NO_COMPRESSION);
    }
  }
}
