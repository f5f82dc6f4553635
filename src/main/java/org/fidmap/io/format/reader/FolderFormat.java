package org.fidmap.io.format.reader;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** A format whose scan is a folder, with samples and parameters in files of fixed names. */
public abstract class FolderFormat implements FormatReader {
  private final String parameters;
  private final List<String> samples;

  /**
   * Names the files, in lower case.
   *
   * @param samples the names that the file of samples may have, the usual one first
   */
  protected FolderFormat(String parameters, String... samples) {
    this.parameters = parameters;
    this.samples = List.of(samples);
  }

  /** Reads the two files of a scan. */
  protected abstract StoredScan read(Path samplesFile, Path parameterFile) throws IOException;

  @Override
  public final StoredScan read(Path file) throws IOException {
    List<Path> pair = members(file);
    return read(pair.get(0), pair.get(1));
  }

  @Override
  public final boolean recognises(FileHead file) throws IOException {
    String name = Siblings.name(file.path()).toLowerCase(Locale.ROOT);
    return name.equals(parameters)
        || (samples.contains(name) && Siblings.named(file.path(), parameters).isPresent());
  }

  @Override
  public final List<Path> members(Path file) throws IOException {
    if (!Siblings.name(file).equalsIgnoreCase(parameters)) {
      return List.of(file, Siblings.companion(file, parameters));
    }
    String present = samples.get(0);
    for (String name : samples) {
      if (Siblings.named(file, name).isPresent()) {
        present = name;
        break;
      }
    }
    return List.of(Siblings.companion(file, present), file);
  }
}
