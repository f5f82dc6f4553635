package org.fidmap.io.report;

import static org.junit.Assert.assertTrue;

import org.fidmap.option.BasisOptions;
import org.fidmap.option.FitOptions;
import org.fidmap.option.Settings;
import org.fidmap.option.SimulateOptions;
import org.fidmap.phantom.Phantoms;
import org.fidmap.run.FitRun;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Progress;
import org.junit.Test;

/** The paragraph is checked on real runs, since it builds on the words that they record. */
public class MethodsTest {
  private static final Settings FREE = Settings.DEFAULTS.with(BasisOptions.BASIS, "none");

  @Test
  public void pooledFreeLinesShareOneFalseAlarmRate() {
    assertSays("0.005 for the whole scan.", "brain", 4, FREE);
    assertSays("0.005 per voxel.", "brain", 2, FREE.with(FitOptions.INDEPENDENT, "true"));
  }

  @Test
  public void moleculesAreNeverUndamped() {
    assertSays("classed as Lorentzian or Voigt", "tissue", 1, Settings.DEFAULTS);
    assertSays("classed as undamped, Lorentzian or Voigt", "brain", 1, FREE);
  }

  private static void assertSays(String words, String phantom, int size, Settings settings) {
    Scan scan =
        Phantoms.of(
                Settings.DEFAULTS
                    .with(SimulateOptions.PHANTOM, phantom)
                    .with(SimulateOptions.SIZE, "" + size))
            .scan();
    String paragraph =
        Methods.paragraph(FitRun.ofScan(scan, phantom, settings).run(Progress.NONE).fit(), "9.9");
    assertTrue(paragraph, paragraph.contains(words));
  }
}
