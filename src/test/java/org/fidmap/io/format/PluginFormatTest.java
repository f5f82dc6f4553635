package org.fidmap.io.format;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.fidmap.cli.Main;
import org.fidmap.scan.Scan;
import org.junit.Before;
import org.junit.Test;
import org.scijava.annotations.AnnotationProcessor;

/** The example in the docs, built into a jar of its own and used from the command line. */
public class PluginFormatTest extends ScratchFolders {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  private Path jar;

  @Before
  public void buildJar() throws IOException {
    String classes = folder().toString();
    jar = folder().resolve("csi.jar");
    tool(
        "javac",
        "-cp",
        CLASS_PATH,
        "-processor",
        AnnotationProcessor.class.getName(),
        "-d",
        classes,
        "docs/examples/CsiFormat.java");
    tool("jar", "cf", jar.toString(), "-C", classes, ".");
  }

  @Test
  public void anotherJarAddsAFormat() throws Exception {
    Bin content =
        Bin.big().text("CSI1").ints(3, 2, Samples.POINTS).doubles(Samples.DWELL, Samples.MHZ);
    for (int i = 0; i < 6 * Samples.POINTS; i++) {
      content.floats(Samples.real(i % 6, i / 6), Samples.imaginary(i % 6, i / 6));
    }
    Path file = write("scan.csi", content.done());
    assertFalse(ScanFiles.recognises(file));
    Path converted = folder().resolve("scan.nii");
    assertTrue(fidmap(0, "convert", file, converted).contains("Read as Example CSI"));
    Scan scan = Samples.assertIntact(Samples.open(converted), 6);
    assertEquals(15, scan.grid().affine().voxelSize(2), 0);

    Files.write(file, content.floats(1).done());
    assertTrue(
        fidmap(2, "info", file)
            .contains(file + ": it cannot be read as Example CSI: it is cut short"));
  }

  @Test
  public void aBuiltInFormatLoadsNoPlugin() throws Exception {
    String output = fidmap(0, "info", write(Example.rda()));
    assertTrue(output.contains("RdaFormat source"));
    assertFalse(output.contains("CsiFormat") || output.contains("org.scijava.plugin.PluginIndex"));
  }

  private static void tool(String name, String... arguments) {
    assertEquals(
        0, ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments));
  }

  private String fidmap(int status, String verb, Path... files) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(
            List.of(
                java,
                "-verbose:class",
                "-cp",
                CLASS_PATH + File.pathSeparator + jar,
                Main.class.getName(),
                verb));
    for (Path file : files) {
      command.add(file.toString());
    }
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(output, status, process.waitFor());
    return output;
  }
}
