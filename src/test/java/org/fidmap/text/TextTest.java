package org.fidmap.text;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertThrows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.OptionalDouble;
import org.fidmap.signal.InputException;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Encodings, numbers and tables as people save them. */
public class TextTest {
  @Rule public final TemporaryFolder scratch = new TemporaryFolder();

  @Test
  public void everyEncodingGivesTheSameTextWholeOrByLine() throws IOException {
    String saved = "M\u00fcller \u2013 5 \u00b5s\r\n\rend\n";
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252")) {
      for (String mark : List.of("", charset.startsWith("UTF") ? "\uFEFF" : "")) {
        byte[] bytes = (mark + saved + "\u001a").getBytes(charset);
        assertEquals("M\u00fcller \u2013 5 \u00b5s\n\nend\n", TextDecoding.decode(bytes));
        try (TextLines lines = new TextLines(Files.write(scratch.newFile().toPath(), bytes))) {
          assertEquals("M\u00fcller \u2013 5 \u00b5s", lines.next());
          assertEquals("end", lines.next());
          assertEquals(3, lines.number());
          assertNull(lines.next());
        }
      }
    }
  }

  @Test
  public void strayByteDoesNotTurnUtf8IntoLatin1() {
    byte[] bytes = "?\u03b1ATP, \u03b2ATP".getBytes(StandardCharsets.UTF_8);
    bytes[0] = (byte) 0xE9;
    assertEquals("\uFFFD\u03b1ATP, \u03b2ATP", TextDecoding.decode(bytes));
  }

  @Test
  public void numbersOfAnyLocaleAreRead() {
    for (String text :
        List.of(
            "-1234.5",
            "\u22121234,5",
            " -1.2345D+03\u00a0",
            "-1,234.5",
            "-1.234,5",
            "-1\u202f234,5",
            "-1'234.5")) {
      assertEquals(text, OptionalDouble.of(-1234.5), Numbers.parse(text));
    }
    assertEquals(OptionalDouble.of(1.234), Numbers.parse("1,234"));
  }

  @Test
  public void whatOnlyResemblesANumberIsNone() {
    for (String text :
        List.of(
            "",
            ".",
            "-",
            "1f",
            "1d",
            "0x10",
            "NaN",
            "Infinity",
            "1e999",
            "1.2.3",
            "1 2",
            "1,5.5",
            "1.0-2.0")) {
      assertEquals(text, OptionalDouble.empty(), Numbers.parse(text));
    }
  }

  @Test
  public void everyDialectGivesTheSameCells() {
    for (String text :
        List.of(
            "a,b\n\n\"1,5\", \"x \"\"y\"\"\"",
            "a;b\n;\n1,5;x \"y\"\n",
            "a\tb\n\n1,5\t x \"y\" \n",
            "sep=:\na:b\n\n1,5:x \"y\"\n")) {
      assertEquals(
          List.of(new Csv.Row(1, List.of("a", "b")), new Csv.Row(3, List.of("1,5", "x \"y\""))),
          Csv.parse(text));
    }
  }

  @Test
  public void punctuationInTitlesAndCellsDoesNotDecideTheDelimiter() {
    assertEquals("2", Csv.parse("Lines; brain\nname,ppm\nNAA,2\nCr,3").get(2).cell(1));
    assertEquals("2,01", Csv.parse("Lines, brain\nname;ppm\nNAA;2,01\nCr;3,03").get(2).cell(1));
  }

  @Test
  public void unclosedQuoteIsRefused() {
    assertThrows(InputException.class, () -> Csv.parse("a,\"b\nc,d"));
  }
}
