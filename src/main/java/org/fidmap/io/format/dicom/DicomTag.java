package org.fidmap.io.format.dicom;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The DICOM elements that are read. All others, the patient's among them, are skipped unread. */
enum DicomTag {
  STORAGE_CLASS(0x00020002, Kind.TEXT),
  TRANSFER_SYNTAX(0x00020010, Kind.TEXT),
  SOP_CLASS(0x00080016, Kind.TEXT),
  SOP_INSTANCE(0x00080018, Kind.TEXT),
  MANUFACTURER(0x00080070, Kind.TEXT),
  THICKNESS(0x00180050, Kind.TEXT),
  REPETITION_TIME(0x00180080, Kind.TEXT),

  AVERAGES(0x00180083, Kind.TEXT),
  TESLA(0x00180087, Kind.TEXT),
  PROTOCOL_NAME(0x00181030, Kind.TEXT),
  FLIP_ANGLE(0x00181314, Kind.TEXT),
  SEQUENCE_NAME(0x00189005, Kind.TEXT),
  SPECTRAL_WIDTH(0x00189052, Kind.FLOAT_64),
  CENTRE_PPM(0x00189053, Kind.FLOAT_64),
  LOCALISATION(0x00189054, Kind.TEXT),
  DECOUPLING(0x00189059, Kind.TEXT),
  K_SPACE_FILTER(0x00189064, Kind.TEXT),
  TIME_FILTER(0x00189065, Kind.TEXT),
  ZERO_FILLS(0x00189066, Kind.UINT_16),
  BASELINE_CORRECTION(0x00189067, Kind.TEXT),
  INVERSION_TIMES(0x00189079, Kind.FLOAT_64),
  ECHO_TIME(0x00189082, Kind.FLOAT_64),
  B_VALUE(0x00189087, Kind.FLOAT_64),
  FREQUENCY(0x00189098, Kind.FLOAT_64),
  NUCLEUS(0x00189100, Kind.TEXT),
  SLAB_THICKNESS(0x00189104, Kind.FLOAT_64),
  SLAB_NORMAL(0x00189105, Kind.FLOAT_64),
  SLAB_CENTRE(0x00189106, Kind.FLOAT_64),
  TIMING_GROUP(0x00189112, Kind.SEQUENCE),
  ECHO_GROUP(0x00189114, Kind.SEQUENCE),
  MODIFIER_GROUP(0x00189115, Kind.SEQUENCE),
  DIFFUSION_GROUP(0x00189117, Kind.SEQUENCE),
  AVERAGES_GROUP(0x00189119, Kind.SEQUENCE),
  SLABS(0x00189126, Kind.SEQUENCE),
  ACQUIRED_POINTS(0x00189127, Kind.UINT_32),
  FIRST_ORDER_PHASING(0x00189198, Kind.TEXT),
  WATER_PHASING(0x00189199, Kind.TEXT),
  SERIES(0x0020000E, Kind.TEXT),
  INSTANCE(0x00200013, Kind.TEXT),
  POSITION(0x00200032, Kind.TEXT),
  ORIENTATION(0x00200037, Kind.TEXT),
  POSITION_GROUP(0x00209113, Kind.SEQUENCE),
  ORIENTATION_GROUP(0x00209116, Kind.SEQUENCE),
  FRAMES(0x00280008, Kind.TEXT),
  ROWS(0x00280010, Kind.UINT_16),
  COLUMNS(0x00280011, Kind.UINT_16),
  SPACING(0x00280030, Kind.TEXT),
  POINTS(0x00289002, Kind.UINT_32),
  DOMAIN(0x00289003, Kind.TEXT),
  REPRESENTATION(0x00289108, Kind.TEXT),
  MEASURES_GROUP(0x00289110, Kind.SEQUENCE),
  PHILIPS_FREQUENCY(0x20011083, Kind.TEXT),
  PHILIPS_NUCLEUS(0x20011087, Kind.TEXT),
  PHILIPS_SAMPLES(0x20051270, Kind.SAMPLES),
  /** Not 0 for a water frame. */
  PHILIPS_MIX(0x20051304, Kind.UINT_16),
  PHILIPS_WIDTH(0x20051357, Kind.FLOAT_32),
  PHILIPS_FRAMES(0x2005140F, Kind.SEQUENCE),
  PHILIPS_EDITED(0x20051597, Kind.TEXT),
  SHARED(0x52009229, Kind.SEQUENCE),
  PER_FRAME(0x52009230, Kind.SEQUENCE),
  SAMPLES(0x56000020, Kind.SAMPLES),
  CSA_SAMPLES(0x7FE11010, Kind.SAMPLES);

  /** How a value is stored; an implicit transfer syntax does not say. */
  enum Kind {
    TEXT,
    UINT_16,
    UINT_32,
    FLOAT_32,
    FLOAT_64,
    SEQUENCE,
    SAMPLES
  }

  private static final Map<Integer, DicomTag> BY_NUMBER = new HashMap<>();

  static {
    for (DicomTag tag : values()) {
      BY_NUMBER.put(tag.number, tag);
    }
  }

  final Kind kind;
  private final int number;

  DicomTag(int number, Kind kind) {
    this.number = number;
    this.kind = kind;
  }

  static @Nullable DicomTag of(int number) {
    return BY_NUMBER.get(number);
  }

  /** The key of this element in a header, where it lies at any depth in a top-level sequence. */
  String in(DicomTag sequence) {
    return sequence + "/" + this;
  }
}
