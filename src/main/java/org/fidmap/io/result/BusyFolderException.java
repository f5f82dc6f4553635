package org.fidmap.io.result;

import java.nio.file.Path;
import org.fidmap.signal.InputException;

/** Another run is writing the result folder, which says nothing against the scan. */
public final class BusyFolderException extends InputException {
  private static final long serialVersionUID = 1L;

  BusyFolderException(Path folder) {
    super("another run is writing " + folder + "; wait for it or choose another folder");
  }
}
