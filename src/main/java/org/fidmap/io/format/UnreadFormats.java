package org.fidmap.io.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.fidmap.io.format.dicom.DicomFormat;
import org.fidmap.io.format.reader.FileHead;
import org.fidmap.io.format.reader.Siblings;
import org.fidmap.io.format.vendor.BrukerFormat;
import org.fidmap.io.nifti.NiftiHeader;
import org.fidmap.io.nifti.NiftiInput;
import org.fidmap.signal.InputException;
import org.fidmap.text.TextDecoding;

/** Says what a file is that no reader takes, and what to do about it. */
final class UnreadFormats {
  private static final String CONVERT =
      ", which FIDMap does not read; spec2nii converts it to NIfTI-MRS: spec2nii ";

  private static final String TWIX =
      " Siemens raw data (twix), which FIDMap does not read. For one voxel, convert it with: spec2nii twix -e image. spec2nii does not reconstruct a grid: export that from the scanner as DICOM or RDA";

  private UnreadFormats() {}

  /** Whether the file holds a scan. Of a scan's several files, only one does. */
  static boolean isScan(FileHead file) throws IOException {
    Path path = file.path();
    String name = Siblings.name(path).toLowerCase(Locale.ROOT);
    if (name.equals("method")) {
      // A ParaVision study has such a file for each image too. With an acqus, the reader refuses
      // it.
      return Siblings.named(path, "acqus").isEmpty()
          && TextDecoding.read(path)
              .matches(
                  "(?s).*(PVM_SpecMatrix|Method=[^\\n]*(PRESS|STEAM|CSI|ISIS|LASER|NSPECT|SINGLEPULSE|EPSI)).*");
    }
    return isTwix(file)
        || isPfile(file)
        || name.matches("p\\d{5}\\.7")
        || (name.endsWith(".data")
            && Siblings.named(path, name.replaceFirst("data$", "list")).isPresent())
        || (name.matches("fid|ser") && !isParaVision(path));
  }

  private static boolean isParaVision(Path file) throws IOException {
    return Siblings.named(file, "method").isPresent() || Siblings.named(file, "acqp").isPresent();
  }

  static InputException explain(FileHead file) throws IOException {
    List<String> sentences = new ArrayList<>(List.of(describe(file)));
    sentences.addAll(PluginFormat.Installed.ALL.faults());
    return new InputException(String.join(". ", sentences));
  }

  private static String describe(FileHead file) throws IOException {
    String name = String.valueOf(file.path().getFileName()).toLowerCase(Locale.ROOT);
    if (file.head().length == 0) {
      return "the file is empty; copy or export it again";
    }
    if (isTwix(file)) {
      return "it is" + TWIX;
    }
    if (isPfile(file) || name.endsWith(".7")) {
      return "it is a GE P-file" + CONVERT + "ge";
    }
    if (name.endsWith(".list") || name.endsWith(".data")) {
      return "it looks like Philips raw k-space data (.data/.list)"
          + CONVERT
          + "philips_dl, for one voxel only";
    }
    if (DicomFormat.isDicom(file)) {
      return "it is DICOM without spectroscopy, such as an image; export the spectroscopy series"
          + " itself, and keep its private elements when anonymising";
    }
    if (file.holds(0, "\u0089HDF")) {
      return "it is an HDF5 file, such as ISMRMRD k-space or a GE ScanArchive; reconstruct it and"
          + " save it as NIfTI-MRS (spec2nii converts most vendors' files)";
    }
    if (file.holds(0, "PK\u0003\u0004")) {
      return "it is a zip archive or a spreadsheet; unpack it, or save the table as CSV";
    }
    return describeOther(file, name);
  }

  private static String describeOther(FileHead file, String name) throws IOException {
    if (isNifti(file)) {
      return "it is a NIfTI image with real values, not spectroscopy; give a NIfTI-MRS file";
    }
    if (file.holds(0, "\u001f\u008b")) {
      return "it is gzipped but not NIfTI; unpack it first";
    }
    if (name.matches("fid|ser|acqp|method|2dseq|fid_proc.64|rawdata.job\\d+")) {
      return !name.matches("fid|ser") || isParaVision(file.path())
          ? BrukerFormat.PARAVISION
          : "neither acqus (TopSpin) nor procpar (Varian) goes with it; put that file in its folder. If it is from Bruker ParaVision, spec2nii converts it to NIfTI-MRS";
    }
    if (name.endsWith(".dat") && file.text().indexOf('\0') >= 0) {
      return "it may be" + TWIX;
    }
    if (file.text().indexOf('\0') < 0 && !name.matches(".*\\.(nii|gz|rda|ima|dcm)")) {
      return "it is text, but has neither a known header nor just two columns of numbers; export"
          + " the FID's real and imaginary part, one sample a line";
    }
    return "it is damaged, or in no format that FIDMap reads (NIfTI-MRS, DICOM, RDA, SDAT/SPAR,"
        + " jMRUI, LCModel RAW, TARQUIN, Bruker TopSpin, Varian, two columns of text); spec2nii converts"
        + " others to NIfTI-MRS";
  }

  private static boolean isNifti(FileHead file) throws IOException {
    try (InputStream in = NiftiInput.unpacked(file.path())) {
      return NiftiHeader.begins(in.readNBytes(4));
    }
  }

  /** VB files open with a buffer named Config; later ones with 0 and a count of measurements. */
  private static boolean isTwix(FileHead file) {
    if (file.head().length < 32) {
      return false;
    }
    ByteBuffer head = ByteBuffer.wrap(file.head()).order(ByteOrder.LITTLE_ENDIAN);
    return file.holds(8, "Config\0")
        || (head.getInt(0) == 0
            && head.getInt(4) > 0
            && head.getInt(4) <= 64
            && head.getLong(16) == 10240);
  }

  /** The logo moved with the header's revision. */
  private static boolean isPfile(FileHead file) {
    return file.holds(34, "GE_MED_NMR") || file.holds(110, "GE_MED_NMR");
  }
}
