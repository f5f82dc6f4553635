package org.fidmap.io.format.dicom;

import java.util.List;
import org.fidmap.io.format.header.HeaderFacts;
import org.fidmap.io.format.header.HeaderKeys;
import org.fidmap.io.format.header.SlicePlane;
import org.fidmap.io.format.header.SlicePlane.Vector;
import org.fidmap.io.format.reader.FrameAxes;
import org.fidmap.io.format.storage.SampleType;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.FidLoader;
import org.fidmap.scan.Grid;

/** Siemens' private DICOM class, written before software XA. */
record CsaScan(HeaderKeys header) implements DicomScan {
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
    facts.sequenceFrom(sequence());
    return facts;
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
          vector("VoiPosition"),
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
