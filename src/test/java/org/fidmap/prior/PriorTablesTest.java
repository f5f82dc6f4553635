package org.fidmap.prior;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import org.fidmap.option.PriorOptions;
import org.fidmap.signal.InputException;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Reading and writing tables of prior knowledge. */
public class PriorTablesTest {
  private static final double INFINITE = Double.POSITIVE_INFINITY;
  private static final String TABLE =
      """
      " # A comment, quoted and indented",,,
      Index,A,A2,NAD+
      Initial Values,,,
      amplitude,1.5,A/2,0.25*A2
      chemicalshift,-7.5,A-15Hz,A2+0.125ppm
      linewidth,30,A,12.5
      phase,10,A,A+180deg
      g,0,0,0
      Bounds,,,
      amplitude,"(0, ",",2)",
      chemicalshift,"(-7.7,-7.4)","(-7.7,-7.4)",
      linewidth,"(-5, 60.5)",,20
      phase,"(-180, 180)",,
      g,"(0,1)","(0,1)",0
      ,,,
      """;

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void remarksAndLetterCaseChangeNothing() {
    String plain =
        "Index,PCr,ATP\nInitial Values\namplitude,2,PCr/2\nchemicalshift,0,PCr-2.5ppm\nBounds\namplitude,\"(0,\"\n";
    String remarks =
        "INDEX,PCr,Remarks,ATP\nINITIAL VALUES,,from a paper\nAmplitude,2,PCr is the largest,pcr/2\nChemicalShift,0,,PCR-2.5PPM,see 2019\n,,to do\nbounds\nAMPLITUDE,\"(0,\"\n";
    for (Quantity quantity : Quantity.values()) {
      assertEquals(
          PriorTables.parse("a", plain).row(quantity, 50),
          PriorTables.parse("b", remarks).row(quantity, 50));
    }
    String shifted = "Index,PCr,ATP,Remarks\nInitial Values\nchemicalshift,0,-2,5\n";
    assertThrows(
        InputException.class, () -> PriorTables.parse("c", shifted.replace(",Remarks", "")));
    assertThrows(InputException.class, () -> PriorTables.parse("d", shifted));
  }

  @Test
  public void tiesAreFollowedToTheirRoot() {
    PriorTable table = PriorTables.parse("t", TABLE);
    assertEquals(List.of("A", "A2", "NAD+"), table.names());
    assertEquals(
        new Knowledge(0, 0.125, 0, 1.5, new Range(0, 4)),
        table.row(Quantity.AMPLITUDE, 120).get(2));
    assertEquals(-7.625, table.row(Quantity.SHIFT, 120).get(1).value(), 1e-12);
    assertEquals(-7.5, table.row(Quantity.SHIFT, 120).get(2).value(), 1e-12);
    assertEquals(190, table.row(Quantity.PHASE, 120).get(2).value(), 0);
  }

  @Test
  public void aTiedCellsBoundsNarrowItsRoot() {
    Range range = PriorTables.parse("t", TABLE).row(Quantity.SHIFT, 120).get(0).range();
    assertEquals(-7.575, range.low(), 1e-12);
    assertEquals(-7.4, range.high(), 0);
  }

  @Test
  public void aBareBoundFixesTheValueOverAnyStartOrTie() {
    List<Knowledge> widths =
        PriorTables.parse("t", TABLE.replace(",A,12.5", ",A,A")).row(Quantity.WIDTH, 120);
    assertEquals(new Knowledge(2, 1, 0, 20, Range.only(20)), widths.get(2));
    assertEquals(new Range(0, 60.5), widths.get(0).range());
  }

  @Test
  public void aSpreadsheetsDialectGivesTheSameTable() throws IOException {
    String german =
        """
        Meine Tabelle;;;
        INDEX;A;A2;NAD+
        initial values;;;
        Amplitude;1,5;A / 2;0,25*A2
        chemical shift;−7,5;A-15 Hz;A2+0,125ppm
        linewidth;30;A;12,5
        phase;10;A;A+180°
        g;0;0;0
        Bounds;;;
        amplitude;(0,;,2);
        chemicalshift;"(-7,7;-7,4)";(-7,7,-7,4);
        linewidth;(-5, 60,5);;20
        phase;(-180, 180);;
        g;(0,1);(0,1);0
        """;
    Path file = folder.newFile("tabelle ü.CSV").toPath();
    Files.writeString(file, german.replace("\n", "\r\n"), StandardCharsets.UTF_16);
    for (Quantity quantity : Quantity.values()) {
      assertEquals(
          PriorTables.parse("t", TABLE).row(quantity, 120),
          PriorTables.open(file.toString()).row(quantity, 120));
    }
  }

  @Test
  public void eachFormOfBoundIsRead() {
    assertEquals(new Range(0.5, INFINITE), CellSyntax.bounds("(0,5,"));
    assertEquals(new Range(-INFINITE, 2.5), CellSyntax.bounds(", 2.5)"));
    assertEquals(new Range(0, 100), CellSyntax.bounds("(0,100)"));
    assertEquals(new Range(0, 1.5), CellSyntax.bounds("(0,1.5)"));
    assertEquals(new Range(1e-3, INFINITE), CellSyntax.bounds("(1e-3, inf)"));
    assertEquals(Range.only(3), CellSyntax.bounds("(3, 3)"));
  }

  @Test
  public void faultsAreRefusedWithTheirRowAndColumn() {
    refused("A/2", "B/2", "row 4 (amplitude), column 3 (A2): unknown name 'B'");
    refused("A/2", "#NAME?", "row 4 (amplitude), column 3 (A2): unknown name");
    refused("A/2", "A/0", "row 4 (amplitude), column 3 (A2): 'A/0' is no tie");
    refused("A/2", "A+NAD+", "row 4 (amplitude), column 3 (A2): 'A+NAD+' is no tie");
    refused("1.5,", "NAD+,", "row 4 (amplitude), column 2 (A): circular tie A -> NAD+ -> A2 -> A");
    refused("30,A", "30,A2", "row 6 (linewidth), column 3 (A2): circular tie");
    refused("A-15Hz", "A-15", "row 5 (chemicalshift), column 3 (A2): the offset needs a unit");
    refused("A-15Hz", "A-50Hz", "row 11 (chemicalshift), column 3 (A2): impossible bound");
    refused("(-5, 60.5)", "(60, 5)", "row 12 (linewidth), column 2 (A): impossible bound");
    refused(
        "(-5, 60.5)",
        "(1,5,20)",
        "row 12 (linewidth), column 2 (A): '(1,5,20)' can be read in two ways");
    refused("\"(0,1)\",0", "\"(0,1)\",-0.1", "row 14 (g), column 4 (NAD+): impossible bound");
    refused("\"(0,1)\",0", "(0,1),0", "row 14 (g), column 5: a value under no name");
    refused("A2,NAD+", "A,NAD+", "row 2 (Index), column 3: the name A is taken");
    refused("phase,10", "angle,10", "row 7, column 1: unknown name 'angle'");
    refused("Initial Values", "", "no prior-knowledge table");
  }

  @Test
  public void damagedTablesGiveOnlyInputErrors() {
    Random random = new Random(1);
    String alphabet = ",;\"()#\n-+*/.eA2 09";
    int refusals = 0;
    for (int trial = 0; trial < 1500; trial++) {
      StringBuilder text = new StringBuilder(TABLE);
      for (int change = random.nextInt(3); change >= 0; change--) {
        int at = random.nextInt(text.length());
        text.replace(
            at, at + random.nextInt(3), "" + alphabet.charAt(random.nextInt(alphabet.length())));
      }
      try {
        PriorTable table = PriorTables.parse("t", text.toString());
        for (Quantity quantity : Quantity.values()) {
          table
              .row(quantity, 120)
              .forEach(known -> assertTrue(text.toString(), Double.isFinite(known.value())));
        }
      } catch (InputException e) {
        refusals++;
      }
    }
    assertTrue(refusals > 500 && refusals < 1500);
  }

  @Test
  public void shippedTablesHoldAtLowAndHighFields() {
    for (String name : PriorOptions.SHIPPED) {
      PriorTable table = PriorTables.open(name);
      assertTrue(name, name.toUpperCase(Locale.ROOT).startsWith(table.nucleus().orElseThrow()));
      assertTrue(name, table.names().contains(table.ratioTo().orElseThrow()));
      assertEquals(table.names().size(), table.row(Quantity.SHIFT, 10).size());
      assertEquals(table.names().size(), table.row(Quantity.SHIFT, 600).size());
    }
  }

  @Test
  public void aWrittenTableReadsBackAndHoldsNoFormula() {
    PriorWriter.Column column =
        new PriorWriter.Column("=a,\"b", 2e-12, -1.25, new Range(-1.5, -1), 8, new Range(2, 30));
    PriorTable table =
        PriorTables.parse("t", PriorWriter.text(List.of("one, two"), "2H", List.of(column)));
    assertEquals(List.of("_=a,\"b"), table.names());
    assertEquals(
        new Knowledge(0, 1, 0, -1.25, new Range(-1.5, -1)), table.row(Quantity.SHIFT, 20).get(0));
    assertEquals(2e-12, table.row(Quantity.AMPLITUDE, 20).get(0).start(), 0);
    assertEquals("2H", table.nucleus().orElseThrow());
  }

  @Test
  public void aTrailingNumberMarksAMember() {
    assertEquals(
        Map.of("BATP", List.of(0, 2), "MM09", List.of(1), "x1.5", List.of(3), "x1.6", List.of(4)),
        Multiplets.group(List.of("BATP1", "MM09", "BATP2", "x1.5", "x1.6")));
  }

  private static void refused(String right, String wrong, String expected) {
    String text = TABLE.replaceFirst(Pattern.quote(right), wrong);
    InputException refusal =
        assertThrows(
            InputException.class, () -> PriorTables.parse("my.csv", text).row(Quantity.SHIFT, 120));
    assertTrue(
        refusal.getMessage(),
        refusal.getMessage().startsWith("my.csv") && refusal.getMessage().contains(expected));
  }
}
