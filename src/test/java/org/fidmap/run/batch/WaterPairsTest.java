package org.fidmap.run.batch;

import static org.junit.Assert.assertEquals;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.Test;

/** Which names make one scan the water reference of another. */
public class WaterPairsTest {
  @Test
  public void theUsualNamesPair() {
    String[][] pairs = {
      {"csi.SDAT", "CSI-Water.sdat"},
      {"7_raw_act.SDAT", "7_raw_ref.SDAT"},
      {"sub-01_mrsi.nii.gz", "sub-01_mrsref.nii.gz"},
      {"brain-mrsi.nii.gz", "brain-mrsi-water.SDAT"},
      {"a b.rda", "a b water_ref.rda"},
      {"metab.nii", "wref.nii"},
      {"voxel.RAW", "voxel.H2O"}
    };
    for (String[] pair : pairs) {
      assertEquals(Map.of(pair[0], pair[1]), pairs(pair));
    }
  }

  @Test
  public void namesThatOnlyLookAlikeDoNot() {
    assertEquals(Map.of(), pairs("ro.nii", "row.nii", "p.nii", "pref.nii"));
    assertEquals(Map.of(), pairs("s1.nii", "s11_water.nii", "s2_water.nii", "water.nii"));
    assertEquals(Map.of(), pairs("a.nii", "a_water_suppressed.nii"));
  }

  @Test
  public void ofSeveralCandidatesTheSameFormatWinsOrNone() {
    assertEquals(
        Map.of("a.rda", "a_w.rda", "a.nii", "a_w.nii"),
        pairs("a.rda", "a.nii", "a_w.nii", "a_w.rda"));
    assertEquals(Map.of(), pairs("a.nii", "a_ref.nii", "a_water.nii"));
  }

  private static Map<String, String> pairs(String... names) {
    return WaterPairs.of(Stream.of(names).map(Path::of).toList()).entrySet().stream()
        .collect(Collectors.toMap(e -> e.getKey().toString(), e -> e.getValue().toString()));
  }
}
