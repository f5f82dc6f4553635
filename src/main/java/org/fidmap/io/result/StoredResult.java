package org.fidmap.io.result;

import java.nio.file.Path;
import java.util.Optional;
import org.fidmap.mapping.ScanFit;

/**
 * A result as it was read from its folder.
 *
 * @param preparedScan a NIfTI-MRS file of the scan as it was fitted, to be opened with default
 *     settings. Without one, the origin's file has to be opened and prepared again.
 */
public record StoredResult(ScanFit fit, Origin origin, Optional<Path> preparedScan) {}
