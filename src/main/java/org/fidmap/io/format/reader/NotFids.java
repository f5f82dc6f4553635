package org.fidmap.io.format.reader;

import org.fidmap.signal.InputException;

/** Refusals of files in a known format that hold something other than FIDs in voxels. */
public final class NotFids {
  private NotFids() {}

  public static InputException kSpace() {
    return new InputException(
        "it holds k-space data, not voxels; reconstruct it first, on the scanner or with a Fourier"
            + " transform in space, which spec2nii does not do");
  }

  public static InputException spectra() {
    return new InputException("it holds spectra, not FIDs; export the time-domain data");
  }
}
