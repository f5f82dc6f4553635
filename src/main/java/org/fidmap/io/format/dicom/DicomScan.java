package org.fidmap.io.format.dicom;

import java.util.List;
import java.util.Optional;
import org.fidmap.io.format.header.HeaderFacts;
import org.fidmap.io.format.header.HeaderKeys;
import org.fidmap.io.format.header.SlicePlane;
import org.fidmap.io.format.header.SlicePlane.Vector;
import org.fidmap.io.format.reader.NotFids;
import org.fidmap.scan.ExcitedVolume;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.FidLoader;
import org.fidmap.scan.Grid;

/** What the header of one DICOM file means. The kinds differ in their keys, sign and geometry. */
interface DicomScan {
  String WATER_PHASED =
      "The header says that the scanner had corrected the phase with a water reference.";

  /** The sizes as the header gives them, unchecked. A frame is a slice or a repeat. */
  record Shape(double points, double nx, double ny, double frames) {}

  static DicomScan of(HeaderKeys header) {
    return CsaScan.isKindOf(header) ? new CsaScan(header) : new StandardScan(header);
  }

  /** The SOP class, which decides the kind; empty if the header has none so far. */
  static String sopClass(HeaderKeys header) {
    String own = header.text(DicomTag.SOP_CLASS.name());
    return own.isEmpty() ? header.text(DicomTag.STORAGE_CLASS.name()) : own;
  }

  /** Refuses data other than complex FIDs. */
  static void requireFids(String domain, String representation) {
    if (domain.equals("FREQUENCY")
        || !(representation.isEmpty() || representation.equals("COMPLEX"))) {
      throw NotFids.spectra();
    }
  }

  Shape shape();

  HeaderFacts facts();

  String sequence();

  /** The excited volume of a grid. */
  Optional<ExcitedVolume> excited();

  /** The first frame's plane. */
  SlicePlane plane();

  /** Each frame's position; empty if the frames have none of their own. */
  List<Vector> positions();

  /** The grid, where the frames are slices without positions of their own. */
  Grid grid(int nx, int ny, int nz, HeaderFacts facts);

  /** The samples in the NIfTI-MRS sign convention. */
  FidLoader signed(FidLoader stored);

  /** The axes of a file whose frames include several at one place. */
  List<ExtraAxis> axes(int frames, FidLoader source, Grid grid, HeaderFacts facts);
}
