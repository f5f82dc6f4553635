package org.fidmap.fiji;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.fidmap.fiji.host.MenuBridge;
import org.fidmap.io.format.ScanFiles;
import org.fidmap.io.result.ResultFolder;
import org.fidmap.option.Settings;
import org.scijava.Priority;
import org.scijava.io.AbstractIOPlugin;
import org.scijava.io.IOPlugin;
import org.scijava.io.location.FileLocation;
import org.scijava.io.location.Location;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;

/**
 * Fiji's File &gt; Open and drag-and-drop for scans and result folders. Being eager, it is asked
 * before every other reader, so it claims only files that can be nothing else.
 */
@Plugin(type = IOPlugin.class, priority = Priority.HIGH, attrs = @Attr(name = "eager"))
public final class SpectroscopyOpener extends AbstractIOPlugin<Object> {
  @Override
  public Class<Object> getDataType() {
    return Object.class;
  }

  @Override
  public boolean supportsOpen(String source) {
    try {
      Path path = Path.of(source);
      // Of folders, only Bruker's and Varian's hold nothing but a scan.
      Path file = Files.isDirectory(path) ? path.resolve("fid") : path;
      boolean scan =
          Files.isRegularFile(file) && ScanFiles.recognises(file) && !ScanFiles.isBareTable(file);
      return !source.isEmpty() && (scan || ResultFolder.isResult(path));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  @Override
  public boolean supportsOpen(Location source) {
    return source instanceof FileLocation file && supportsOpen(file.getFile().getPath());
  }

  /**
   * Shows what it opens, as Fiji expects. It never returns null, or Fiji would try other readers.
   */
  @Override
  public Object open(String source) {
    if (ResultFolder.isResult(Path.of(source))) {
      MenuBridge.run(new OpenResults(), Settings.DEFAULTS.with(OpenResults.INPUT, source));
      return true;
    }
    OpenSpectroscopy command = new OpenSpectroscopy();
    boolean opened =
        MenuBridge.run(command, Settings.DEFAULTS.with(OpenSpectroscopy.INPUT, source));
    return opened ? command.scan : true;
  }

  @Override
  public Object open(Location source) {
    return open(((FileLocation) source).getFile().getPath());
  }
}
