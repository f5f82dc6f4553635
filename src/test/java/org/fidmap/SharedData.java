package org.fidmap;

import static org.junit.Assume.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Real scans that lie beside the checkout. A test that asks for a missing one is skipped. */
public final class SharedData {
  private SharedData() {}

  public static Path file(String name) {
    Path path = Path.of("..", "shared", "data").resolve(name).toAbsolutePath().normalize();
    assumeTrue("the outside data file " + name + " is absent", Files.exists(path));
    return path;
  }
}
