package org.fidmap.io.format.dicom;

import java.util.List;
import java.util.Optional;
import org.fidmap.io.format.header.HeaderFacts;
import org.fidmap.io.format.header.HeaderKeys;
import org.fidmap.io.format.header.SlicePlane;
import org.fidmap.io.format.header.SlicePlane.Vector;
import org.fidmap.io.format.reader.FrameAxes;
import org.fidmap.io.format.storage.SampleType;
import org.fidmap.scan.ExcitedVolume;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.FidLoader;
import org.fidmap.scan.Grid;

/** Siemens' private DICOM class, written before software XA. */
record CsaScan(HeaderKeys header) implements DicomScan {
  private static final double SAME_PLACE_MM = 0.5;

  static boolean isKindOf(HeaderKeys header) {
    return DicomScan.sopClass(header).equals("1.3.12.2.1107.5.9.1");
  }

  /** Siemens keeps reports and diffusion tensors in the same class. */
  static boolean isSpectroscopy(HeaderKeys header) {
    return header.has(key("RealDwellTime")) || header.has(key("DataPointColumns"));
  }

  @Override
  public Shape shape() {
    DicomScan.requireFids(text("SignalDomainColumns"), text("DataRepresentation"));
    double nx = header.number(key("Columns"), 1);
    double ny = header.number(key("Rows"), 1);
    double frames = header.number(key("NumberOfFrames"), 1);
    double stored = header.number(DicomParser.LENGTH) / SampleType.FLOAT_32.bytes;
    return new Shape(
        header.number(key("DataPointColumns"), stored / (nx * ny * frames)), nx, ny, frames);
  }

  @Override
  public HeaderFacts facts() {
    HeaderFacts facts = new HeaderFacts("Siemens DICOM (CSA)");
    facts.dwell = number("RealDwellTime") / 1e9;
    facts.mhz = number("ImagingFrequency");
    facts.tesla = number("MagneticFieldStrength");
    facts.nucleus = text("ImagedNucleus");
    facts.echoTime = number("EchoTime") / 1e3;
    facts.repetitionTime = number("RepetitionTime") / 1e3;
    facts.averages = number("NumberOfAverages");
    facts.mixingTime = number("MixingTime") / 1e3;
    facts.inversionTime = number("InversionTime") / 1e3;
    facts.flipAngle = number("FlipAngle");
    // A research sequence often keeps the name of the product that it was derived from.
    facts.sequenceFrom(
        header.text(SiemensProtocol.SEQUENCE_FILE),
        sequence(),
        header.text(DicomTag.PROTOCOL_NAME.name()));
    if (!text("k-spaceFiltering").matches("(NONE)?")) {
      facts.warnOfSmoothing("filtered in k-space");
    }
    if (number("SpectroscopyAcquisitionPhaseColumns") < number("Columns")
        || number("SpectroscopyAcquisitionPhaseRows") < number("Rows")) {
      facts.warnOfSmoothing("interpolated");
    }
    if (text("WaterReferencedPhaseCorrection").equals("YES")) {
      facts.step(DicomScan.WATER_PHASED);
    }
    if (contradictsProtocol()) {
      facts.warn(
          "The header's VoiPosition contradicts the protocol's position, "
              + (isDoubled() ? "being twice as large. The protocol's was taken." : "and was taken.")
              + " Check the place against the anatomy.");
    }
    return facts;
  }

  @Override
  public Optional<ExcitedVolume> excited() {
    return plane()
        .box(voiCentre(), number("VoiReadoutFoV"), number("VoiPhaseFoV"), number("VoiThickness"));
  }

  private Vector voiCentre() {
    return contradictsProtocol() && isDoubled() ? plannedCentre() : vector("VoiPosition");
  }

  private Vector plannedCentre() {
    String key = SiemensProtocol.VOI + "sPosition.d";
    return new Vector(
        header.number(key + "Sag", 0),
        header.number(key + "Cor", 0),
        header.number(key + "Tra", 0));
  }

  private boolean contradictsProtocol() {
    return header.has(SiemensProtocol.VOI + "dThickness")
        && header.has(key("VoiPosition"))
        && !plannedCentre().isNear(vector("VoiPosition"), SAME_PLACE_MM);
  }

  /** A fault of some software versions. Other differences may come from a moved table. */
  private boolean isDoubled() {
    return plannedCentre().times(2).isNear(vector("VoiPosition"), SAME_PLACE_MM);
  }

  @Override
  public String sequence() {
    return text("SequenceName");
  }

  @Override
  public SlicePlane plane() {
    double[] directions = header.numbers(key("ImageOrientationPatient"), 6);
    double[] spacing = header.numbers(key("PixelSpacing"), 2);
    Vector row = Vector.of(directions, 0);
    Vector column = Vector.of(directions, 3);
    Shape shape = shape();
    // For one voxel the centre and the edges themselves are stored.
    if (shape.nx() * shape.ny() * shape.frames() == 1 && header.has(key("VoiPosition"))) {
      return new SlicePlane(
          row,
          column,
          voiCentre(),
          header.number(key("VoiReadoutFoV"), spacing[1]),
          header.number(key("VoiPhaseFoV"), spacing[0]),
          header.number(key("VoiThickness"), number("SliceThickness")));
    }
    Vector corner = vector("ImagePositionPatient");
    return new SlicePlane(row, column, corner, spacing[1], spacing[0], number("SliceThickness"))
        .fromCorner();
  }

  @Override
  public List<Vector> positions() {
    return List.of();
  }

  @Override
  public Grid grid(int nx, int ny, int nz, HeaderFacts facts) {
    double encoded = number("SpectroscopyAcquisitionOut-of-planePhaseSteps");
    if (nz == 1 && encoded > 1) {
      facts.warn("This is one slice of a 3D grid; put the others in its folder to open them all.");
    }
    return plane().siemensGrid(nx, ny, nz, facts);
  }

  @Override
  public FidLoader signed(FidLoader stored) {
    return stored;
  }

  @Override
  public List<ExtraAxis> axes(int frames, FidLoader source, Grid grid, HeaderFacts facts) {
    return FrameAxes.apart(frames, "frames");
  }

  private Vector vector(String name) {
    return Vector.of(header.numbers(key(name), 3), 0);
  }

  private double number(String name) {
    return header.number(key(name));
  }

  private String text(String name) {
    return header.text(key(name));
  }

  private static String key(String name) {
    return CsaHeader.PREFIX + name;
  }
}
