package org.fidmap.fiji.view.region;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** The statistics of a map's values in a region. All but the count are NaN where it has none. */
record MapStatistics(int count, double mean, double sd, double median, double min, double max) {

  /** The standard deviation is that of a sample, and NaN for a single value. */
  static MapStatistics of(double[] values) {
    DescriptiveStatistics statistics = new DescriptiveStatistics(values);
    return new MapStatistics(
        values.length,
        statistics.getMean(),
        values.length > 1 ? statistics.getStandardDeviation() : Double.NaN,
        statistics.getPercentile(50),
        statistics.getMin(),
        statistics.getMax());
  }

  /** Each angle is taken within π of their circular mean, so that 3.1 and −3.1 are neighbours. */
  static MapStatistics ofAngles(double[] radians) {
    double centre =
        Math.atan2(
            Arrays.stream(radians).map(Math::sin).sum(),
            Arrays.stream(radians).map(Math::cos).sum());
    return of(
        Arrays.stream(radians)
            .map(angle -> centre + Math.IEEEremainder(angle - centre, 2 * Math.PI))
            .toArray());
  }
}
