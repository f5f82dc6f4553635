package org.fidmap.io.format;

import java.util.List;
import org.fidmap.io.format.Plane.Vector;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.FidLoader;
import org.fidmap.scan.Grid;

/** What the header of one DICOM file means. The kinds differ in their keys, sign and geometry. */
interface DicomScan {
  /** The sizes as the header gives them, unchecked. A frame is a slice or a repeat. */
  record Shape(double points, double nx, double ny, double frames) {}

  static DicomScan of(Header header) {
    return CsaScan.isKindOf(header) ? new CsaScan(header) : new StandardScan(header);
  }

  /** The SOP class, which decides the kind; empty if the header has none so far. */
  static String sopClass(Header header) {
    String own = header.text(DicomTag.SOP_CLASS.name());
    return own.isEmpty() ? header.text(DicomTag.STORAGE_CLASS.name()) : own;
  }

  /** Refuses data other than complex FIDs. */
  static void requireFids(String domain, String representation) {
    if (domain.equals("FREQUENCY")
        || !(representation.isEmpty() || representation.equals("COMPLEX"))) {
      throw UnreadFormats.spectra();
    }
  }

  Shape shape();

  Facts facts();

  String sequence();

  /** The first frame's plane. */
  Plane plane();

  /** Each frame's position; empty if the frames have none of their own. */
  List<Vector> positions();

  /** The grid, where the frames are slices without positions of their own. */
  Grid grid(int nx, int ny, int nz, Facts facts);

  /** The samples in the NIfTI-MRS sign convention. */
  FidLoader signed(FidLoader stored);

  /** The axes of a file whose frames include several at one place. */
  List<ExtraAxis> axes(int frames, FidLoader source, Grid grid, Facts facts);
}
