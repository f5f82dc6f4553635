package org.fidmap.estimate.model;

/** The known FID that a component's exp(polynomial) multiplies. A kernel knows its own kinds. */
public interface Carrier {
  /** The constant 1, so that the component is one line at its own frequency. */
  Carrier SINUSOID = new Carrier() {};
}
