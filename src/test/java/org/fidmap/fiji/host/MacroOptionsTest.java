package org.fidmap.fiji.host;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.macro.Interpreter;
import java.util.Random;
import org.fidmap.option.FitOptions;
import org.fidmap.option.Options;
import org.fidmap.option.RunOptions;
import org.fidmap.option.Settings;
import org.fidmap.signal.InputException;
import org.junit.Test;

/** Reading and recording the options of macros. */
public class MacroOptionsTest {
  private static Settings parse(String text) {
    return MacroOptions.parse(text, Options.FIT);
  }

  private static void assertRefused(String text, String words) {
    String message = assertThrows(InputException.class, () -> parse(text)).getMessage();
    assertTrue(message, message.contains(words));
  }

  @Test
  public void omittedKeysHaveTheirDefaults() {
    Settings settings = parse(" out=[my folder]  max_lines=7 independent ");
    assertEquals("my folder", settings.get(RunOptions.OUT));
    assertEquals(7, (int) settings.get(FitOptions.MAX_LINES));
    assertTrue(settings.get(FitOptions.INDEPENDENT));
    assertEquals("auto", settings.get(FitOptions.METHOD));
    assertFalse(settings.get(RunOptions.OVERWRITE));
  }

  @Test
  public void aKeyInsideAValueIsPartOfTheValue() {
    Settings settings = parse("out=[a overwrite method=paper [2]]");
    assertEquals("a overwrite method=paper [2]", settings.get(RunOptions.OUT));
    assertFalse(settings.get(RunOptions.OVERWRITE));
  }

  @Test
  public void switchesTakeTheBooleansOfMacros() {
    assertTrue(parse("overwrite=1").get(RunOptions.OVERWRITE));
    assertTrue(parse("overwrite=true").get(RunOptions.OVERWRITE));
    assertFalse(parse("overwrite=0").get(RunOptions.OVERWRITE));
  }

  @Test
  public void wrongKeysAndValuesAreRefused() {
    assertRefused("lines=3", "Unknown key 'lines'");
    assertRefused("out=my folder", "[brackets]");
    assertRefused("max_lines=abc", "max_lines: 'abc' is not a number");
    assertRefused("false_alarm=2", "outside");
    assertRefused("method=best", "auto, paper");
    assertRefused("method", "needs a value");
    assertRefused("overwrite=maybe", "true, false");
    assertRefused("threads=1 threads=2", "twice");
    assertRefused("out=[open", "No ']'");
    assertRefused("out='open", "No quote");
    assertRefused("out=[a]raw", "space");
  }

  @Test
  public void defaultsAreNotRecorded() {
    Settings settings = parse("method=auto max_lines=9 raw out=/a/b");
    assertEquals("out=[/a/b] raw max_lines=9", MacroOptions.format(settings, Options.FIT));
  }

  @Test
  public void anyTextSurvivesRecordingAndReplay() {
    Random random = new Random(1);
    String alphabet = "ab []'\"\\=&;é/\n";
    for (int trial = 0; trial < 300; trial++) {
      StringBuilder text = new StringBuilder();
      for (int i = random.nextInt(8); i >= 0; i--) {
        text.append(alphabet.charAt(random.nextInt(alphabet.length())));
      }
      Settings given = parse("raw").with(RunOptions.OUT, text.toString());
      String options = MacroOptions.format(given, Options.FIT);
      String replayed = new Interpreter().run("return " + MacroOptions.literal(options) + ";", "");
      assertEquals(options, given.toString(), parse(replayed).toString());
    }
  }
}
