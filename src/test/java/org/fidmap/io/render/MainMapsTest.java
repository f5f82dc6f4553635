package org.fidmap.io.render;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.fidmap.mapping.Derived;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.VoxelQuantity;
import org.fidmap.option.Settings;
import org.fidmap.scan.Affine;
import org.fidmap.scan.ExcitedVolume;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.signal.InputException;
import org.junit.Test;

/** Which maps come first, which voxels they hide, and ratios that are chosen after the fit. */
public class MainMapsTest {
  private static final List<String> HEART = List.of("PCr", "GATP", "GATP2", "Pi", "1.23ppm");

  @Test
  public void aMultipletThatWasFittedWholeIsListedOnceAndIsNoMember() {
    MapCatalogue catalogue = catalogue(List.of("PCr", "GATP"), new Derived("sum", "GATP", 3, 0.1));
    assertEquals(Set.of("PCr", "GATP", "Whole voxel"), main(catalogue));
    assertEquals("GATP", catalogue.totalOf("GATP").get(0).subject().label());
    assertEquals(3, catalogue.entriesOf("GATP sum").get(0).map().get().values()[0], 0);
  }

  @Test
  public void ratiosComeBeforeConcentrationsAndBothInTheCustomaryOrder() {
    List<Derived> derived = new ArrayList<>();
    for (String total : List.of("tCho", "tCr", "tNAA")) {
      derived.add(new Derived("amount", total, 1, 0.1));
      derived.add(new Derived("concentration_mm", total, 1, 0.1));
    }
    derived.add(new Derived("molar_ratio", "tCho/tCr", 1, 0.1));
    derived.add(new Derived("molar_ratio", "tNAA/tCr", 1, 0.1));
    List<String> names =
        catalogue(List.of("NAA"), derived.toArray(new Derived[0])).entries().stream()
            .map(entry -> entry.subject().name())
            .distinct()
            .toList();
    assertEquals(
        List.of(
            "tNAA/tCr molar ratio",
            "tCho/tCr molar ratio",
            "tNAA concentration",
            "tCr concentration",
            "tCho concentration"),
        names.subList(4, 9));
  }

  @Test
  public void theSnrOfFatDoesNotTakeTheColoursFromTheBrain() {
    ParameterMap snr = MapSet.of(SampleFit.of("NAA")).voxel(VoxelQuantity.SNR);
    Arrays.fill(snr.values(), 0, 3, 900);
    assertEquals(100, snr.range().high(), 50);
  }

  @Test
  public void aSumComesBeforeItsMembersWhichSayWhatTheyAre() {
    MapCatalogue catalogue = catalogue(HEART, new Derived("sum", "GATP", 3, 0.1));
    List<String> labels =
        catalogue.entries().stream().map(entry -> entry.subject().label()).distinct().toList();
    assertTrue(labels.indexOf("GATP sum") < labels.indexOf("GATP (member of GATP)"));
    assertTrue(labels.contains("GATP2 (member of GATP)"));
    assertEquals(Set.of("PCr", "GATP sum", "Pi", "Whole voxel"), main(catalogue));
  }

  @Test
  public void aLaterRatioUsesSumsAndPropagatesTheirBounds() {
    MapCatalogue catalogue =
        catalogue(HEART, new Derived("sum", "GATP", 4, 0.3), new Derived("sum", "BATP", 2, 0.4));
    List<MapEntry> share = catalogue.ratio("BATP / GATP+BATP");
    assertEquals(1 / 3.0, share.get(0).map().get().values()[0], 1e-6);
    assertEquals(Math.hypot(4 * 0.4, 2 * 0.3) / 36, share.get(1).map().get().values()[0], 1e-6);
    float pcr = catalogue.entriesOf("PCr").get(0).map().get().values()[0];
    assertEquals(pcr / 4, catalogue.mainRatio().orElseThrow().map().get().values()[0], 1e-6);
    String message =
        assertThrows(InputException.class, () -> catalogue.ratio("PCr/NAA")).getMessage();
    assertTrue(message, message.contains("'PCr/NAA'") && message.contains("GATP"));
  }

  @Test
  public void aDivisorThatMayBeZeroGivesNoRatio() {
    MapCatalogue catalogue = catalogue(HEART, new Derived("sum", "GATP", 0.1, 0.3));
    assertTrue(Float.isNaN(catalogue.ratio("PCr/GATP").get(0).map().get().values()[0]));
  }

  @Test
  public void aFitOfMoleculesOpensOnItsTotals() {
    MapCatalogue catalogue =
        catalogue(
            List.of("NAA", "Cr", "Cho", "Glu", "Tau"),
            new Derived("amount", "Tau", 1, 0.1),
            new Derived("amount", "tCho", 2, 0.1),
            new Derived("amount", "tCr", 8, 0.1),
            new Derived("amount", "tNAA", 12, 0.1),
            new Derived("molar_ratio", "tNAA/tCr", 1.51, 0.1));
    assertEquals(
        List.of("tNAA amount", "tCr amount", "tCho amount"),
        catalogue.mainSizes().stream().map(entry -> entry.subject().name()).toList());
    assertEquals(1.51, catalogue.mainRatio().orElseThrow().map().get().values()[0], 1e-6);
    assertEquals(6, catalogue.ratio("tNAA/tCho").get(0).map().get().values()[0], 1e-6);
    assertFalse(main(catalogue).contains("Tau") || main(catalogue).contains("Tau amount"));
    assertEquals(Optional.of("NAA"), catalogue.mainLine());
  }

  @Test
  public void voxelsOutsideTheExcitedVolumeAreHiddenUnlessAskedFor() {
    ExcitedVolume box = new ExcitedVolume(new Affine(20, 0, 0, 25, 0, 50, 0, 0, 0, 0, 50, 0));
    Grid row = new Grid(4, 1, 1, Affine.scaling(10, 10, 10), true).withExcited(Optional.of(box));
    MapCatalogue catalogue = new MapCatalogue(SampleFit.of(row, 1, List.of("NAA")));
    MapEntry naa = catalogue.entries().get(0);
    assertEquals("{0, 1}", catalogue.hidden(naa, Hiding.of(Settings.DEFAULTS)).toString());
    assertTrue(catalogue.hidden(naa, Hiding.of(Hiding.NONE.settings())).isEmpty());
  }

  private static Set<String> main(MapCatalogue catalogue) {
    return catalogue.entries().stream()
        .map(MapEntry::subject)
        .filter(MapEntry.Subject::main)
        .map(MapEntry.Subject::name)
        .collect(Collectors.toSet());
  }

  private static MapCatalogue catalogue(List<String> lines, Derived... derived) {
    VoxelFit made = SampleFit.voxel(0, lines);
    VoxelFit voxel = new VoxelFit(Status.OK, "", made.measures(), made.lines(), List.of(derived));
    return new MapCatalogue(
        ScanFit.of(
            SampleFit.ACQUISITION,
            Grid.unlocated(1, 1, 1),
            Settings.DEFAULTS,
            Notes.NONE,
            List.of(voxel)));
  }
}
