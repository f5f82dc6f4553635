package org.fidmap.io.format;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.setup.NameTable;
import org.fidmap.signal.InputException;
import org.junit.Test;

/** Users' tables of line names. */
public class NameTableFileTest extends ScratchFolders {
  @Test
  public void rowsOfOtherNucleiAreLeftOutAndBlanksGetDefaults() throws IOException {
    String table =
        "My lines\n\nPPM;Name;Nucleus;Tolerance (ppm);Weight;Role\n0;PCr;P31\n1,3;Lip;1h;0,2;1;Lipid\n# 2;x\n\u22122,5;\u03b3ATP\n";
    assertEquals(
        List.of(
            new NameTable.Entry("Lip", 1.3, 0.2, 1, Role.LIPID),
            new NameTable.Entry("\u03b3ATP", -2.5, 0.08, 0.5, Role.METABOLITE)),
        read(table, "1H").entries());
    assertEquals(
        new NameTable.Entry("PCr", 0, 0.6, 0.5, Role.METABOLITE),
        read(table, "31P").entries().get(0));
    assertEquals(0.3, read(table, "2H").entries().get(0).tolerance(), 0);
  }

  @Test
  public void aCodePageIsReadOrRefusedButNeverGarbled() throws IOException {
    for (String name : List.of("Cr\u00e9atine", "Gr\u00f6\u00dfe", "Lip \u00b5")) {
      Path file = write("names.csv", ("name,ppm\n" + name + ",2\n").getBytes("windows-1252"));
      assertEquals(name, NameTableFile.read(file, "1H").entries().get(0).name());
    }
    Map<String, String> others =
        Map.of(
            "windows-1251",
            "\u0425\u043e\u043b\u0438\u043d",
            "windows-1253",
            "\u03b2ATP",
            "windows-1250",
            "Mle\u010dan",
            "Shift_JIS",
            "\u4e73\u9178",
            "GBK",
            "\u80c6\u78b1");
    for (Map.Entry<String, String> page : others.entrySet()) {
      Path file =
          write("names.csv", ("name,ppm\n" + page.getValue() + ",2\n").getBytes(page.getKey()));
      assertTrue(
          page.getKey(),
          assertThrows(InputException.class, () -> NameTableFile.read(file, "1H"))
              .getMessage()
              .contains("CSV UTF-8"));
    }
  }

  @Test
  public void aCodeFenceAndASeparateAccentChangeNothing() throws IOException {
    assertEquals(
        read("name,ppm\nCr\u00e9,3\n", "1H"), read("```csv\nname,ppm\nCre\u0301,3\n```\n", "1H"));
  }

  @Test
  public void faultsNameTheirPlace() {
    Map.of(
            "name,ppm\nNAA,two", "row 2, column ppm",
            "name,ppm\nNAA,2\nnaa,3", "row 3, column name",
            "name,ppm,weight\nNAA,2,7", "row 2, column weight",
            "name,ppm,role\nNAA,2,fat", "row 2, column role",
            "name,ppm\nNAA,2,01", "row 2 has more cells",
            "name,ppm,nucleus\nPCr,0,31P", "0 names for 1H",
            "NAA,2.01", "titles name and ppm")
        .forEach(
            (table, words) -> {
              String message =
                  assertThrows(InputException.class, () -> read(table, "1H")).getMessage();
              assertTrue(message, message.contains("names.csv: ") && message.contains(words));
            });
  }

  private NameTable read(String table, String nucleus) throws IOException {
    return NameTableFile.read(write("names.csv", table.getBytes(StandardCharsets.UTF_8)), nucleus);
  }
}
