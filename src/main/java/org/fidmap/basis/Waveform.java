package org.fidmap.basis;

import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Fid;

/** A signal that is defined in ppm and at any time, so that any acquisition can sample it. */
interface Waveform {
  /** See {@link Molecule#fid}. */
  Fid fid(Acquisition acquisition);
}
