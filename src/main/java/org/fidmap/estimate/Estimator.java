package org.fidmap.estimate;

import org.fidmap.signal.Fid;

/** Finds the lines of one FID. An instance holds scratch memory, so each thread needs its own. */
public interface Estimator {
  /** The lines of a FID whose samples are finite and not all zero. */
  Estimate estimate(Fid fid);
}
