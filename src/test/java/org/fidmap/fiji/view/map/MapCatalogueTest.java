package org.fidmap.fiji.view.map;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.fidmap.fiji.view.KnownResult;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.mapping.Derived;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.VoxelMeasures;
import org.fidmap.option.Settings;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.signal.InputException;
import org.junit.Test;

/** Finding maps by name, and hiding their voxels. */
public class MapCatalogueTest {
  private static final double ANY = Hiding.NO_LIMIT;

  private final MapCatalogue catalogue = new MapCatalogue(KnownResult.fit());

  @Test
  public void whatIsNotNamedIsTheUsualOrTheFirstThatFits() {
    MapEntry usual = find(KnownResult.MARKUP, "class");
    assertEquals(usual, catalogue.find("", "", usual));
    assertEquals(find("NAA", "class"), catalogue.find("NAA", "", usual));
    assertEquals(find(KnownResult.MARKUP, "ppm"), catalogue.find("", "ppm", usual));
    assertEquals("NAA Amplitude", find("", "").map().get().title());
    assertEquals("NAA FWHM", find("", "fwhm_hz").map().get().title());
    assertEquals("SNR", find("", "snr").map().get().title());
  }

  @Test
  public void derivedMapsHaveTheirUnits() {
    List<Derived> values =
        List.of(
            new Derived("concentration_mm", "NAA", 9, 1),
            new Derived("ph", "pH", 7, 1),
            new Derived("sum", "Lac", 2, 1));
    VoxelFit voxel = new VoxelFit(Status.OK, "", VoxelMeasures.NONE, List.of(), values);
    ScanFit fit =
        ScanFit.of(
            KnownResult.FACTS,
            Grid.unlocated(1, 1, 1),
            Settings.DEFAULTS,
            Notes.NONE,
            List.of(voxel));
    assertEquals(
        List.of("pH", "Lac sum (a.u.)", "NAA concentration (mM)"),
        new MapCatalogue(fit)
            .entries().stream()
                .filter(entry -> entry.key().equals("value"))
                .map(entry -> entry.map().get().label())
                .toList());
  }

  @Test
  public void aWrongNameIsRefusedWithTheRightOnes() {
    String line = assertThrows(InputException.class, () -> find("NAAG", "")).getMessage();
    assertTrue(line, line.contains("'NAAG'") && line.contains("NAA, "));
    String quantity = assertThrows(InputException.class, () -> find("NAA", "snr")).getMessage();
    assertTrue(quantity, quantity.contains("fwhm_hz"));
  }

  @Test
  public void uncertaintyHidesTheVoxelsOfThatLineOrRatioAlone() {
    Hiding uncertain = new Hiding(20, ANY, false, false);
    assertEquals(List.of(KnownResult.UNCERTAIN), hidden(find("NAA", "ppm"), uncertain));
    assertEquals(List.of(KnownResult.UNCERTAIN), hidden(find("", "value"), uncertain));
    assertEquals(List.of(), hidden(find(KnownResult.MARKUP, ""), uncertain));
    assertEquals(List.of(), hidden(find("NAA", ""), new Hiding(41, ANY, false, false)));
  }

  @Test
  public void fitQualityHidesByFlagOrByResidual() {
    MapEntry snr = find("", "snr");
    assertEquals(List.of(KnownResult.POOR), hidden(snr, new Hiding(ANY, ANY, true, false)));
    assertEquals(List.of(KnownResult.POOR), hidden(snr, new Hiding(ANY, 3, false, false)));
    assertEquals(List.of(), hidden(snr, new Hiding(ANY, 5, false, false)));
  }

  @Test
  public void hiddenVoxelsAreTransparentAndDoNotStretchTheRange() {
    MapEntry residual = find("", "fit_quality");
    MapLayer layer = MapLayer.of(catalogue, residual, new Hiding(ANY, ANY, true, false));
    assertEquals(0, layer.argb(KnownResult.POOR));
    assertEquals(4, layer.value(KnownResult.POOR), 0);
    assertEquals(4, MapLayer.of(catalogue, residual, Hiding.NONE).palette().range().high(), 0);
    assertTrue(layer.palette().range().high() < 2);
  }

  private MapEntry find(String line, String quantity) {
    return catalogue.find(line, quantity, catalogue.entries().get(0));
  }

  /** The voxels of the first slice that have a value and do not show it. */
  private List<Integer> hidden(MapEntry entry, Hiding hiding) {
    MapLayer layer = MapLayer.of(catalogue, entry, hiding);
    return IntStream.range(0, 20)
        .filter(voxel -> !Float.isNaN(layer.value(voxel)) && !layer.shows(voxel))
        .boxed()
        .toList();
  }
}
