package org.fidmap.fiji;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import org.fidmap.io.nifti.NiftiMrsWriter;
import org.fidmap.io.result.ResultFolder;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.option.Settings;
import org.fidmap.option.SimulateOptions;
import org.fidmap.phantom.Phantoms;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The example script, in the Groovy that Fiji ships, against the packaged jar. */
public class ExampleScriptIT {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void itPrintsTheMeanRatioOfTheResultThatItSaves() throws Exception {
    Path scan = folder.getRoot().toPath().resolve("scan.nii");
    Path out = scan.resolveSibling("out");
    NiftiMrsWriter.write(
        Phantoms.of(Settings.DEFAULTS.with(SimulateOptions.SIZE, "5")).scan(), scan);
    ScriptEngine groovy = new ScriptEngineManager().getEngineByName("groovy");
    StringWriter printed = new StringWriter();
    groovy.getContext().setWriter(printed);
    // Fiji turns the #@ lines into a dialog, and then sets the variables like this.
    groovy.put("scan", scan.toFile());
    groovy.put("folder", out.toFile());
    groovy.eval(Files.readString(Path.of("docs/examples/mean-ratio.groovy")).replace("#@", "//"));

    double sum = 0;
    int count = 0;
    for (VoxelFit voxel : ResultFolder.read(out).fit().voxels()) {
      if (voxel.line("Cho").isPresent() && voxel.line("NAA").isPresent()) {
        sum +=
            voxel.line("Cho").get().line().amplitude() / voxel.line("NAA").get().line().amplitude();
        count++;
      }
    }
    Matcher words =
        Pattern.compile("is (\\S+) on average, in (\\d+) voxels").matcher(printed.toString());
    assertTrue(printed.toString(), words.find());
    assertEquals(sum / count, Double.parseDouble(words.group(1)), 1e-5);
    assertEquals(count, Integer.parseInt(words.group(2)));
  }
}
