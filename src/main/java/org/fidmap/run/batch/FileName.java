package org.fidmap.run.batch;

import java.nio.file.Path;
import java.util.Locale;

/**
 * A file's name in two parts.
 *
 * @param extension in lower case, with its dot; {@code .nii.gz} is one extension
 */
record FileName(String stem, String extension) {
  static FileName of(Path file) {
    String name = String.valueOf(file.getFileName());
    int end = name.toLowerCase(Locale.ROOT).endsWith(".gz") ? name.length() - 3 : name.length();
    int dot = name.lastIndexOf('.', end - 1);
    // What follows the last dot of a DICOM UID or a numbered file is part of the name.
    boolean has = dot > 0 && dot + 1 < end && Character.isLetter(name.charAt(dot + 1));
    int split = has ? dot : end;
    return new FileName(name.substring(0, split), name.substring(split).toLowerCase(Locale.ROOT));
  }
}
