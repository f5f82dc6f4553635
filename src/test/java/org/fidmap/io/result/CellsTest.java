package org.fidmap.io.result;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.Test;

/** How numbers and users' names are spelled in tables and in file names. */
public class CellsTest {
  @Test
  public void numbersOfEverySizeKeepTenDigits() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 100_000; i++) {
      double value = random.nextDouble(-1, 1) * Math.pow(10, random.nextDouble(-120, 120));
      assertTenDigits(value);
    }
  }

  @Test
  public void numbersAroundPowersOfTenAndTwoKeepTenDigits() {
    for (int power = -330; power <= 330; power++) {
      for (double factor : new double[] {1 - 1e-9, 1 - 4e-11, 1 - 1e-16, 1 + 3e-16}) {
        assertTenDigits(factor * Math.pow(2, power));
        assertTenDigits(factor * Math.pow(10, power / 3));
      }
    }
  }

  @Test
  public void numbersLookUsual() {
    assertEquals(
        List.of(
            "0",
            "0",
            "-17",
            "325.1250000",
            "0.001500000000",
            "-2.500000000e-07",
            "NaN",
            "-Infinity"),
        List.of(0.0, -0.0, -17.0, 325.125, 0.0015, -2.5e-07, Double.NaN, Double.NEGATIVE_INFINITY)
            .stream()
            .map(CellsTest::number)
            .toList());
  }

  @Test
  public void formulasStayText() {
    for (String text :
        List.of("=1+1", "+A1", "-A1", "@SUM(A1)", " =1", "-2ppm+A1", "-2ppm|x", "'a")) {
      String read = cell(text).replace("\"", "");
      assertEquals("'" + text, read);
      assertEquals(text, CellText.decode(read));
    }
    assertEquals("\"a;=1\"", cell("a;=1"));
    assertEquals("\"'\t=\"\"a\"\"\"", cell("\t=\"a\""));
  }

  @Test
  public void negativeShiftsStayAsTheyAre() {
    for (String text : List.of("-2.50ppm", "-16.20ppm_2", "-7.50ppm/PCr", "γ-ATP")) {
      assertEquals(text, cell(text));
    }
  }

  @Test
  public void fileNamesAreSafeAndDistinctInAnyCase() {
    List<String> names =
        List.of(
            "a/b",
            "a_b",
            "Cr",
            "CR",
            "cr",
            "..",
            "",
            "CON",
            "lpt1.x",
            "γ-ATP",
            "é ",
            "-2.50ppm",
            "voxel",
            "x".repeat(300),
            "x".repeat(301),
            "<b>*?:\\\"");
    Map<String, String> files = FileNames.assign(names, Set.of("voxel"));
    assertEquals(
        names.size(),
        files.values().stream().map(file -> file.toLowerCase(Locale.ROOT)).distinct().count());
    for (String file : files.values()) {
      assertTrue(file, file.matches("[-\\w][-\\w.]{0,70}"));
    }
    assertEquals(
        List.of("a_b", "a_b_2", "Cr", "_CON", "_lpt1.x", "gamma-ATP", "e_", "-2.50ppm", "voxel_2"),
        List.of("a_b", "a/b", "Cr", "CON", "lpt1.x", "γ-ATP", "é ", "-2.50ppm", "voxel").stream()
            .map(files::get)
            .toList());
  }

  private static void assertTenDigits(double value) {
    String text = number(value);
    assertEquals(text, value, Double.parseDouble(text), 5.001e-10 * Math.abs(value));
    assertTrue(text, new BigDecimal(text).precision() >= 10 || Double.parseDouble(text) == value);
  }

  private static String number(double value) {
    byte[] bytes = new byte[DecimalText.LONGEST + 1];
    int end = DecimalText.putCells(new double[] {value}, bytes, 0);
    return new String(bytes, 0, end - 1, StandardCharsets.US_ASCII);
  }

  private static String cell(String text) {
    return new String(CellText.encode(text), StandardCharsets.UTF_8);
  }
}
