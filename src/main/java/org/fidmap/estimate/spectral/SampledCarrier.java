package org.fidmap.estimate.spectral;

import org.fidmap.estimate.model.Carrier;
import org.fidmap.signal.Fid;

/** A known signal on the time axis of the data, such as that of a molecule. */
public record SampledCarrier(Fid fid) implements Carrier {}
