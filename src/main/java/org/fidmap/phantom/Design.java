package org.fidmap.phantom;

import java.util.List;
import java.util.SplittableRandom;
import org.fidmap.scan.Acquisition;

/** What a phantom holds at each place. */
interface Design {
  int usualPoints();

  Acquisition acquisition(int points);

  /** How far the field moves every line at this place, in Hz. */
  double fieldShift(Place place);

  /** The lines at this place, field shift included. The random numbers are the voxel's own. */
  List<TrueLine> lines(Place place, SplittableRandom random);
}
