package org.fidmap.fiji.view.region;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

/** The statistics of one map in a region. */
public class MapStatisticsTest {

  @Test
  public void phasesEitherSideOfPiHaveTheirMeanAtPi() {
    MapStatistics phases = MapStatistics.ofAngles(new double[] {3.1, -3.1, 3.0, -3.0});
    assertEquals(Math.PI, Math.abs(phases.mean()), 1e-12);
    assertEquals(0.12, phases.sd(), 0.01);
  }
}
