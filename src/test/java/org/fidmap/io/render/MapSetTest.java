package org.fidmap.io.render;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.util.List;
import org.fidmap.mapping.LineQuantity;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.ScanLine;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.VoxelQuantity;
import org.fidmap.option.FitOptions;
import org.fidmap.option.Settings;
import org.junit.Test;

/** What the maps of a result hold. */
public class MapSetTest {
  private final ScanFit fit = SampleFit.of("2.35ppm", "NAA");

  @Test
  public void holdsEachVoxelsValueAndNaNWhereALineIsAbsent() {
    MapSet maps = MapSet.of(fit);
    for (LineQuantity quantity : maps.quantities()) {
      float[] values = maps.line("NAA", quantity).values();
      for (int i = 0; i < fit.voxels().size(); i++) {
        double expected =
            fit.voxels()
                .get(i)
                .line("NAA")
                .map(line -> quantity.of(line, fit.acquisition()))
                .orElse(Double.NaN);
        assertEquals((float) expected, values[i], 0);
      }
    }
    assertEquals(Status.MASKED.code(), maps.voxel(VoxelQuantity.STATUS).values()[1], 0);
    assertEquals(
        (float) fit.voxels().get(30).derived().get(0).sd(),
        maps.derivedSd(maps.derived().get(0)).values()[30],
        0);
  }

  @Test
  public void putsNamedLinesFirst() {
    assertEquals(
        List.of("NAA", "2.35ppm"), MapSet.byImportance(fit).stream().map(ScanLine::name).toList());
  }

  @Test
  public void hasDeltaOnlyWhereLinesMayBeCubic() {
    Settings cubic = Settings.DEFAULTS.with(FitOptions.CLASSES, "voigt,cubic");
    ScanFit other = ScanFit.of(fit.acquisition(), fit.grid(), cubic, fit.notes(), fit.voxels());
    assertFalse(MapSet.of(fit).quantities().contains(LineQuantity.DELTA));
    assertTrue(MapSet.of(other).quantities().contains(LineQuantity.DELTA_SD));
  }
}
