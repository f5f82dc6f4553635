package org.fidmap.estimate.paper;

import static org.fidmap.estimate.paper.Signals.AXIS;
import static org.fidmap.estimate.paper.Signals.noisy;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.Random;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.paper.SpectrumTest.Neighbourhood;
import org.fidmap.estimate.paper.SpectrumTest.Outcome;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.junit.Test;

/** Proposition 3, by simulation. */
public class SpectrumTestTest {
  private static final Neighbourhood TESTED = new Neighbourhood(16, 1);
  private static final List<Neighbourhood> ALL = List.of(TESTED, new Neighbourhood(-1, 5));

  private final SpectrumTest test = new SpectrumTest(0.05, Band.NONE, 0);
  private final Random random = new Random(1);

  @Test
  public void onWhiteNoiseTheStatisticHasTwiceThePrintedDegreesOfFreedom() {
    double[] statistics = new double[5000];
    int rejections = 0;
    for (int trial = 0; trial < statistics.length; trial++) {
      Outcome outcome = run(noisy(AXIS, List.of(), 3, random));
      statistics[trial] = outcome.statistic();
      rejections += outcome.statistic() > outcome.threshold() ? 1 : 0;
    }
    KolmogorovSmirnovTest fit = new KolmogorovSmirnovTest();
    assertTrue(fit.kolmogorovSmirnovStatistic(new FDistribution(6, 372), statistics) < 0.023);
    assertTrue(fit.kolmogorovSmirnovStatistic(new FDistribution(3, 186), statistics) > 0.1);
    assertEquals(0.05, rejections / 5000.0, 0.01);
  }

  @Test
  public void powerInAnotherNeighbourhoodIsNotTakenForNoise() {
    Fid noise = noisy(AXIS, List.of(), 1, random);
    Fid misfit = Fid.of(AXIS, List.of(new Line(50, 0, 10)));
    assertEquals(run(noise).statistic(), run(noise.plus(misfit)).statistic(), 1e-9);
  }

  @Test
  public void theNeighbourhoodGrowsWithTheLine() {
    assertEquals(new Neighbourhood(16, 1), Neighbourhood.of(new Line(1, 0, 79.6, 5), AXIS));
    assertEquals(15, Neighbourhood.of(new Line(1, 0, 0, 100 * Math.PI), AXIS).reach());
  }

  private Outcome run(Fid residual) {
    return test.run(SpectrumTest.periodogram(residual), AXIS, TESTED, ALL);
  }
}
