package org.fidmap.io.format.dicom;

import static org.fidmap.io.format.dicom.DicomTag.PER_FRAME;
import static org.fidmap.io.format.dicom.DicomTag.PHILIPS_FRAMES;
import static org.fidmap.io.format.dicom.DicomTag.SHARED;
import static org.fidmap.io.format.dicom.DicomTag.SLABS;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.fidmap.io.format.header.HeaderFacts;
import org.fidmap.io.format.header.HeaderKeys;
import org.fidmap.io.format.header.SlicePlane;
import org.fidmap.io.format.header.SlicePlane.Vector;
import org.fidmap.io.format.reader.FrameAxes;
import org.fidmap.io.format.storage.FidLoaders;
import org.fidmap.io.format.storage.SampleType;
import org.fidmap.scan.ExcitedVolume;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.FidLoader;
import org.fidmap.scan.Grid;
import org.fidmap.text.Numbers;

/** The standard's MR Spectroscopy class (Siemens XA, Philips), and Philips' private forerunner. */
record StandardScan(HeaderKeys header) implements DicomScan {
  /** Scanners put water at 4.65 to 4.7 ppm. */
  private static final double WATER_PPM = 4.675;

  private static final double WATER_SPREAD_PPM = 0.03;

  /** Frames that differ in one of these, or in the echo time, are no repeats. */
  private static final List<DicomTag> CONTRASTS =
      List.of(
          DicomTag.REPETITION_TIME,
          DicomTag.INVERSION_TIMES,
          DicomTag.FLIP_ANGLE,
          DicomTag.B_VALUE);

  static boolean isKindOf(HeaderKeys header) {
    return DicomScan.sopClass(header).equals("1.2.840.10008.5.1.4.1.1.4.2")
        || isPhilipsPrivate(header);
  }

  static boolean isPhilipsPrivate(HeaderKeys header) {
    return DicomScan.sopClass(header).equals("1.3.46.670589.11.0.0.12.1");
  }

  @Override
  public Shape shape() {
    DicomScan.requireFids(text(DicomTag.DOMAIN), text(DicomTag.REPRESENTATION));
    double nx = header.number(DicomTag.COLUMNS.name(), 1);
    double ny = header.number(DicomTag.ROWS.name(), 1);
    double stored = header.number(DicomParser.LENGTH) / SampleType.FLOAT_32.bytes / (nx * ny);
    double frames = header.number(DicomTag.FRAMES.name(), 1);
    if (isPhilipsPrivate(header)) {
      double points = header.number(key(DicomTag.ACQUIRED_POINTS), stored / frames);
      return new Shape(points, nx, ny, stored / points);
    }
    return new Shape(number(DicomTag.POINTS), nx, ny, frames);
  }

  @Override
  public HeaderFacts facts() {
    HeaderFacts facts = new HeaderFacts(isPhilips() ? "Philips DICOM" : "DICOM MR Spectroscopy");
    facts.dwell = 1 / header.number(key(DicomTag.SPECTRAL_WIDTH), number(DicomTag.PHILIPS_WIDTH));
    facts.mhz = header.number(key(DicomTag.FREQUENCY), number(DicomTag.PHILIPS_FREQUENCY));
    facts.tesla = number(DicomTag.TESLA);
    facts.nucleus =
        text(text(DicomTag.NUCLEUS).isEmpty() ? DicomTag.PHILIPS_NUCLEUS : DicomTag.NUCLEUS);
    facts.echoTime = number(DicomTag.ECHO_TIME) / 1e3;
    facts.repetitionTime = number(DicomTag.REPETITION_TIME) / 1e3;
    facts.inversionTime = number(DicomTag.INVERSION_TIMES) / 1e3;
    facts.flipAngle = number(DicomTag.FLIP_ANGLE);
    facts.averages = number(DicomTag.AVERAGES);
    // The technique has no word for sLASER, so the name comes first.
    facts.sequenceFrom(sequence(), text(DicomTag.LOCALISATION), text(DicomTag.PROTOCOL_NAME));
    if (text(DicomTag.PHILIPS_EDITED).equals("Y")) {
      facts.warnOfEditing();
    }
    readCentre(facts);
    readProcessing(facts);
    if (!maker().contains("siemens") && (isPhilipsPrivate(header) || !isPhilips())) {
      facts.warn(
          "The sign rule of this kind of DICOM is unconfirmed. If the spectrum is mirrored, open it"
              + " with --conjugate.");
    }
    return facts;
  }

  /** Scanners that know no better write water's shift or 0 here, whatever the nucleus. */
  private void readCentre(HeaderFacts facts) {
    double centre = number(DicomTag.CENTRE_PPM);
    boolean hydrogen = !facts.isOtherThanProton() || facts.nucleus.equals("2H");
    if (hydrogen ? centre == 0 : Math.abs(centre - WATER_PPM) < WATER_SPREAD_PPM) {
      facts.warn(
          "The header's ChemicalShiftReference of "
              + Numbers.plain(centre)
              + " ppm looks unset for this nucleus, so the usual centre was taken. If it is meant, give it with --centre-ppm.");
    } else {
      facts.centrePpm = centre;
    }
  }

  private void readProcessing(HeaderFacts facts) {
    if (isApplied(DicomTag.TIME_FILTER)) {
      String shape = text(DicomTag.TIME_FILTER).toLowerCase(Locale.ROOT);
      facts.declareApodisation(
          switch (shape) {
            case "exponential", "lorentzian" -> "exponential";
            case "cosine", "cosine_squared" -> "cosine";
            case "gaussian", "hamming", "hanning" -> shape;
            case "lrntz_gss_trnsfm" -> "Lorentz-to-Gauss";
            default -> "unnamed";
          });
    }
    if (isApplied(DicomTag.K_SPACE_FILTER) && shape().nx() * shape().ny() > 1) {
      facts.warnOfSmoothing("filtered in k-space");
    }
    if (isApplied(DicomTag.BASELINE_CORRECTION)) {
      facts.warn(
          "The header says that the scanner corrected the baseline, which takes away part of the broad signals.");
    }
    if (number(DicomTag.ZERO_FILLS) > 0) {
      facts.step("The header says that the FIDs had been zero-filled.");
    }
    if (isApplied(DicomTag.DECOUPLING)) {
      facts.step("The header says that the scan was decoupled.");
    }
    if (isApplied(DicomTag.WATER_PHASING)) {
      facts.step(WATER_PHASED);
    }
    facts.phased = isApplied(DicomTag.FIRST_ORDER_PHASING);
  }

  private boolean isApplied(DicomTag tag) {
    return !text(tag).matches("(NO|NONE)?");
  }

  @Override
  public Optional<ExcitedVolume> excited() {
    if (header.texts(DicomTag.SLAB_THICKNESS.in(SLABS)).size() != 3) {
      return Optional.empty();
    }
    double[] thickness = header.numbers(DicomTag.SLAB_THICKNESS.in(SLABS), 3);
    double[] normals = header.numbers(DicomTag.SLAB_NORMAL.in(SLABS), 9);
    double[] middles = header.numbers(DicomTag.SLAB_CENTRE.in(SLABS), 9);
    Vector[] edges = new Vector[3];
    Vector centre = new Vector(0, 0, 0);
    for (int slab = 0; slab < 3; slab++) {
      Vector normal = Vector.of(normals, 3 * slab);
      edges[slab] = normal.times(thickness[slab]);
      centre = centre.plus(normal, normal.dot(Vector.of(middles, 3 * slab)));
    }
    return SlicePlane.box(edges[0], edges[1], edges[2], centre);
  }

  @Override
  public String sequence() {
    return text(DicomTag.SEQUENCE_NAME);
  }

  @Override
  public SlicePlane plane() {
    double[] directions = header.numbers(key(DicomTag.ORIENTATION), 6);
    Vector row = Vector.of(directions, 0);
    Vector column = Vector.of(directions, 3);
    Vector position = Vector.of(header.numbers(key(DicomTag.POSITION), 3), 0);
    double[] spacing = header.numbers(key(DicomTag.SPACING), 2);
    SlicePlane stated =
        new SlicePlane(row, column, position, spacing[1], spacing[0], number(DicomTag.THICKNESS));
    Shape shape = shape();
    if (shape.nx() * shape.ny() > 1) {
      return stated;
    }
    return new SlicePlane(
        row,
        column,
        position,
        stated.dx() > 0 ? stated.dx() : slabAcross(row),
        stated.dy() > 0 ? stated.dy() : slabAcross(column),
        stated.thickness() > 0 ? stated.thickness() : slabAcross(stated.normal()));
  }

  @Override
  public List<Vector> positions() {
    Shape shape = shape();
    int frames = (int) shape.frames();
    String key = DicomTag.POSITION.in(PER_FRAME);
    List<Vector> positions = new ArrayList<>();
    if (shape.nx() * shape.ny() == 1) {
      Vector only = plane().position();
      for (int frame = 0; frame < frames; frame++) {
        positions.add(only);
      }
    } else if (header.texts(key).size() == 3 * frames) {
      double[] values = header.numbers(key, 3 * frames);
      for (int frame = 0; frame < frames; frame++) {
        positions.add(Vector.of(values, 3 * frame));
      }
    }
    return positions;
  }

  @Override
  public Grid grid(int nx, int ny, int nz, HeaderFacts facts) {
    SlicePlane plane = plane();
    if (nx * ny == 1 && isPhilips()) {
      facts.warnOfOrientation("the voxel's place in Philips DICOM");
    }
    return plane.grid(nx, ny, nz, plane.normal().times(plane.thickness()), facts);
  }

  @Override
  public FidLoader signed(FidLoader stored) {
    return FidLoaders.conjugated(stored);
  }

  @Override
  public List<ExtraAxis> axes(int frames, FidLoader source, Grid grid, HeaderFacts facts) {
    int points = (int) shape().points();
    if (text(DicomTag.PHILIPS_EDITED).equals("Y") || HeaderFacts.suggestsEditing(sequence())) {
      return FrameAxes.doubtful(frames, "frames", "they are editing conditions", facts);
    }
    if (header.varies(key(DicomTag.ECHO_TIME))) {
      return FrameAxes.doubtful(frames, "frames", "their echo times differ", facts);
    }
    List<String> mixes = isPhilips() ? header.texts(key(DicomTag.PHILIPS_MIX)) : List.of();
    int signal = (int) mixes.stream().takeWhile("0"::equals).count();
    if (isPhilips() && frames == 2 && (mixes.isEmpty() || 2 * signal == mixes.size())) {
      return List.of(ExtraAxis.SIGNAL_AND_WATER);
    }
    if (signal == mixes.size()) {
      for (DicomTag contrast : CONTRASTS) {
        if (header.varies(key(contrast))) {
          String name = contrast.name().toLowerCase(Locale.ROOT).replace('_', ' ');
          return FrameAxes.doubtful(frames, "frames", "they differ in " + name, facts);
        }
      }

      return FrameAxes.repeats(frames, "frames", source, grid, points, facts);
    }
    if (frames == mixes.size() && frames == 2 * signal && mixes.lastIndexOf("0") < signal) {
      return List.of(new ExtraAxis(ExtraAxis.REPEAT, signal), ExtraAxis.SIGNAL_AND_WATER);
    }
    return FrameAxes.doubtful(frames, "frames", "some are water references", facts);
  }

  /** The edge of the excited box along a direction. Old Philips files list one slab, the slice. */
  private double slabAcross(Vector direction) {
    String key = DicomTag.SLAB_THICKNESS.in(SLABS);
    int slabs = header.texts(key).size();
    double[] thickness = header.numbers(key, slabs);
    double[] normals = header.numbers(DicomTag.SLAB_NORMAL.in(SLABS), 3 * slabs);
    for (int slab = 0; slab < slabs; slab++) {
      if (slabs == 1
          || Math.abs(Math.abs(Vector.of(normals, 3 * slab).dot(direction)) - 1) < 0.01) {
        return thickness[slab];
      }
    }
    return Double.NaN;
  }

  private boolean isPhilips() {
    return isPhilipsPrivate(header) || maker().contains("philips");
  }

  private String maker() {
    return text(DicomTag.MANUFACTURER).toLowerCase(Locale.ROOT);
  }

  private double number(DicomTag tag) {
    return header.number(key(tag));
  }

  private String text(DicomTag tag) {
    return header.text(key(tag));
  }

  /** An element may stand in the frames' own groups, in the shared ones or at the top. */
  private String key(DicomTag tag) {
    for (String key : List.of(tag.in(PER_FRAME), tag.in(SHARED), tag.name())) {
      if (header.has(key)) {
        return key;
      }
    }
    return tag.in(PHILIPS_FRAMES);
  }
}
