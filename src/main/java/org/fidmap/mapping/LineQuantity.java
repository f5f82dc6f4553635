package org.fidmap.mapping;

import org.fidmap.scan.Acquisition;

/** The maps that each line gets. A key is both a column of components.csv and a folder of maps. */
public enum LineQuantity {
  AMPLITUDE("amplitude", "Amplitude", "a.u."),
  PHASE("phase_rad", "Phase", "rad"),
  FREQUENCY("frequency_hz", "Frequency", "Hz"),
  PPM("ppm", "Shift", "ppm"),
  WIDTH("fwhm_hz", "FWHM", "Hz"),
  BETA("beta_per_s", "β", "1/s"),
  GAMMA("gamma_per_s2", "γ", "1/s²"),
  DELTA("delta_per_s3", "δ", "1/s³"),
  CLASS("class", "Class", ""),
  AMPLITUDE_SD("amplitude_sd", "Amplitude CRLB", "a.u."),
  PHASE_SD("phase_rad_sd", "Phase CRLB", "rad"),
  FREQUENCY_SD("frequency_hz_sd", "Frequency CRLB", "Hz"),
  PPM_SD("ppm_sd", "Shift CRLB", "ppm"),
  WIDTH_SD("fwhm_hz_sd", "FWHM CRLB", "Hz"),
  BETA_SD("beta_per_s_sd", "β CRLB", "1/s"),
  GAMMA_SD("gamma_per_s2_sd", "γ CRLB", "1/s²"),
  DELTA_SD("delta_per_s3_sd", "δ CRLB", "1/s³"),
  CLASS_PROBABILITY("class_probability", "Class probability", "");

  private final String key;
  private final String label;
  private final String unit;

  LineQuantity(String key, String label, String unit) {
    this.key = key;
    this.label = label;
    this.unit = unit;
  }

  public String key() {
    return key;
  }

  public String label() {
    return label;
  }

  public String unit() {
    return unit;
  }

  /** The value for one line. A class is given by its order. */
  public double of(NamedLine named, Acquisition acquisition) {
    return switch (this) {
      case AMPLITUDE -> named.line().amplitude();
      case PHASE -> named.line().phase();
      case FREQUENCY -> named.line().frequency();
      case PPM -> named.ppm();
      case WIDTH -> named.line().width();
      case BETA -> named.line().beta();
      case GAMMA -> named.line().gamma();
      case DELTA -> named.line().decay(3);
      case CLASS -> named.line().order();
      case AMPLITUDE_SD -> named.fit().sd().amplitude();
      case PHASE_SD -> named.fit().sd().phase();
      case FREQUENCY_SD -> named.fit().sd().frequency();
      case PPM_SD -> named.fit().sd().frequency() / acquisition.mhz();
      case WIDTH_SD -> named.fit().widthSd();
      case BETA_SD -> named.fit().sd().beta();
      case GAMMA_SD -> named.fit().sd().gamma();
      case DELTA_SD -> named.fit().sd().decay(3);
      case CLASS_PROBABILITY -> named.classProbability();
    };
  }
}
