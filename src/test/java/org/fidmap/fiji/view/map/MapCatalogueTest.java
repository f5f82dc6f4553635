package org.fidmap.fiji.view.map;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.fidmap.fiji.view.KnownResult;
import org.fidmap.signal.InputException;
import org.junit.Test;

/** Finding maps by name, and hiding their voxels. */
public class MapCatalogueTest {
  private static final double ANY = Hiding.NO_LIMIT;

  private final MapCatalogue catalogue = new MapCatalogue(KnownResult.fit());

  @Test
  public void whatIsNotNamedIsTheFirstThatFits() {
    assertEquals("NAA Amplitude", catalogue.find("", "").map().get().title());
    assertEquals("NAA Width", catalogue.find("", "fwhm_hz").map().get().title());
    assertEquals("SNR", catalogue.find("", "snr").map().get().title());
  }

  @Test
  public void aWrongNameIsRefusedWithTheRightOnes() {
    String line = assertThrows(InputException.class, () -> catalogue.find("NAAG", "")).getMessage();
    assertTrue(line, line.contains("'NAAG'") && line.contains("NAA, "));
    String quantity =
        assertThrows(InputException.class, () -> catalogue.find("NAA", "snr")).getMessage();
    assertTrue(quantity, quantity.contains("fwhm_hz"));
  }

  @Test
  public void uncertaintyHidesTheVoxelsOfThatLineOrRatioAlone() {
    Hiding uncertain = new Hiding(20, ANY, false);
    assertEquals(List.of(KnownResult.UNCERTAIN), hidden(catalogue.find("NAA", "ppm"), uncertain));
    assertEquals(List.of(KnownResult.UNCERTAIN), hidden(catalogue.find("", "value"), uncertain));
    assertEquals(List.of(), hidden(catalogue.find(KnownResult.MARKUP, ""), uncertain));
    assertEquals(List.of(), hidden(catalogue.find("NAA", ""), new Hiding(41, ANY, false)));
  }

  @Test
  public void fitQualityHidesByFlagOrByResidual() {
    MapEntry snr = catalogue.find("", "snr");
    assertEquals(List.of(KnownResult.POOR), hidden(snr, new Hiding(ANY, ANY, true)));
    assertEquals(List.of(KnownResult.POOR), hidden(snr, new Hiding(ANY, 3, false)));
    assertEquals(List.of(), hidden(snr, new Hiding(ANY, 5, false)));
  }

  @Test
  public void hiddenVoxelsAreTransparentAndDoNotStretchTheRange() {
    MapEntry residual = catalogue.find("", "fit_quality");
    MapLayer layer = catalogue.layer(residual, new Hiding(ANY, ANY, true));
    assertEquals(0, layer.argb(KnownResult.POOR));
    assertEquals(4, layer.value(KnownResult.POOR), 0);
    assertEquals(4, catalogue.layer(residual, Hiding.NONE).palette().range().high(), 0);
    assertTrue(layer.palette().range().high() < 2);
  }

  /** The voxels of the first slice that have a value and do not show it. */
  private List<Integer> hidden(MapEntry entry, Hiding hiding) {
    MapLayer layer = catalogue.layer(entry, hiding);
    return IntStream.range(0, 20)
        .filter(voxel -> !Float.isNaN(layer.value(voxel)) && !layer.shows(voxel))
        .boxed()
        .toList();
  }
}
