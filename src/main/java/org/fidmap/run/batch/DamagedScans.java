package org.fidmap.run.batch;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.fidmap.io.nifti.NiftiHeader;
import org.fidmap.io.nifti.NiftiInput;

/** Finds scans too damaged to be recognised, which must not drop out of a study unnoticed. */
final class DamagedScans {
  private static final Set<String> NIFTI = Set.of(".nii", ".nii.gz");
  private static final Set<String> DICOM = Set.of(".dcm", ".ima");
  private static final Set<String> SPECTROSCOPY = Set.of(".sdat", ".spar", ".rda", ".mrui");

  /** R names its data files .rda too: gzip, bzip2, xz or plain. */
  private static final Set<String> R_DATA = Set.of("\u001f\u008b", "BZ", "\u00fd7", "RD");

  private static final int DICOM_PREAMBLE = 128;

  private DamagedScans() {}

  /** Whether an unrecognised file is named like a scan, and is no sound file of another kind. */
  static boolean includes(Path file) {
    String extension = FileName.of(file).extension();
    try {
      if (NIFTI.contains(extension)) {
        return !Files.isRegularFile(file) || !isNifti(file);
      }
      if (DICOM.contains(extension)) {
        return !head(file).startsWith("DICM", DICOM_PREAMBLE);
      }
      return SPECTROSCOPY.contains(extension) && R_DATA.stream().noneMatch(head(file)::startsWith);
    } catch (IOException unreadable) {
      return true;
    }
  }

  private static boolean isNifti(Path file) throws IOException {
    try (InputStream in = NiftiInput.unpacked(file)) {
      return NiftiHeader.begins(in.readNBytes(Integer.BYTES));
    }
  }

  private static String head(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(2 * DICOM_PREAMBLE), StandardCharsets.ISO_8859_1);
    }
  }
}
