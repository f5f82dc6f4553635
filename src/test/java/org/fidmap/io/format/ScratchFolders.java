package org.fidmap.io.format;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.Rule;
import org.junit.rules.TemporaryFolder;

/** Gives a test fresh folders, since readers look at a file's neighbours. */
public abstract class ScratchFolders {
  @Rule public final TemporaryFolder scratch = new TemporaryFolder();

  Path folder() throws IOException {
    return scratch.newFolder().toPath();
  }

  Path write(Example example) throws IOException {
    return example.write(folder());
  }

  Path write(String name, byte[] content) throws IOException {
    return write(Example.of(0, name, content));
  }
}
