package org.fidmap.io.basis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.fidmap.basis.StoredBasis;

/** One program's way of storing a basis. */
interface BasisFormat {
  /** Whether a basis is a folder with a file for each molecule, or one file. */
  boolean isFolder();

  /** Whether a file is of this format, from its name and its first text, both in lower case. */
  boolean recognises(String name, String head);

  /** Reads the recognised files: one, unless the format is a folder. */
  StoredBasis read(List<Path> files) throws IOException;
}
