package org.fidmap.fiji;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.fidmap.fiji.host.Commands;
import org.fidmap.fiji.host.MenuBridge;
import org.fidmap.fiji.view.InspectVoxels;
import org.fidmap.option.Option;
import org.junit.After;
import org.junit.Test;
import org.scijava.Context;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandService;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;

/** The commands as SciJava sees them: typed, in step with their options, and free of windows. */
public class CommandInputsTest {

  private final Context context = new Context(CommandService.class);
  private final CommandService service = context.service(CommandService.class);

  @After
  public void dispose() {
    context.dispose();
  }

  private List<CommandInfo> commands() {
    return service.getCommands().stream()
        .filter(info -> info.getClassName().startsWith("org.fidmap."))
        .toList();
  }

  @Test
  public void everyOptionHasATypedInputAndEveryInputAnOption() throws Exception {
    List<String> faults = new ArrayList<>();
    for (CommandInfo info : commands()) {
      Set<String> declared = new TreeSet<>();
      for (ModuleItem<?> input : info.inputs()) {
        assertFalse(input.getName(), input.isRequired() || input.isPersisted());
        declared.add(input.getType().getSimpleName() + " " + input.getName());
      }
      declared.remove("ImagePlus image");
      String command = info.loadClass().getSimpleName();
      for (Option<?> option : Commands.options(info.createInstance())) {
        String field = type(option) + " " + option.macroKey();
        if (!declared.remove(field)) {
          faults.add(
              command + " lacks: @Parameter(required = false, persist = false) " + field + ";");
        }
      }
      declared.forEach(field -> faults.add(command + " has no option for: " + field));
    }
    assertTrue(
        "Options that a fit and a batch share go in FitInputs or ScanInputs.\n"
            + String.join("\n", faults),
        faults.isEmpty());
  }

  @Test
  public void theMenuHasEveryCommandAndAllButTheInspectorRunHeadless() throws IOException {
    String menu = Files.readString(Path.of("plugins.config"));
    assertEquals(
        menu.lines().filter(line -> line.contains("MenuBridge(")).count(), commands().size());
    for (CommandInfo info : commands()) {
      String line =
          "\"%s\", %s(\"%s\")"
              .formatted(info.getLabel(), MenuBridge.class.getName(), info.getClassName());
      assertTrue(line, menu.contains(line));
      boolean inspector = info.getClassName().equals(InspectVoxels.class.getName());
      assertEquals(line, !inspector, info.canRunHeadless() && info.outputs().iterator().hasNext());
    }
  }

  @Test
  public void withoutImageJCommandsReturnTheirOutputsAndShowNothing() throws Exception {
    for (boolean process : new boolean[] {true, false}) {
      Module simulated = service.run(SimulateSpectroscopy.class, process, "size", 2).get();
      ImagePlus scan = (ImagePlus) simulated.getOutput("scan");
      Module fit = service.run(FitLineShapes.class, process, "image", scan, "max_ppm", 2.5).get();
      List<String> lines =
          List.of(((ResultsTable) fit.getOutput("table")).getColumnAsStrings("line"));
      assertTrue(lines.contains("NAA") && !lines.contains("Cho"));
      assertNull(scan.getWindow());
      assertNull(Desk.frontMap(fit).getWindow());
      assertEquals(0, Analyzer.getResultsTable().size());
    }
  }

  /** A file that may also be a word, such as the name of a shipped table, is a string. */
  private static String type(Option<?> option) {
    return switch (option.kind()) {
      case FLAG -> "Boolean";
      case NUMBER -> lowest(option).getClass().getSimpleName();
      case FILE, FOLDER -> option.choices().isEmpty() ? "File" : "String";
      default -> "String";
    };
  }

  private static Object lowest(Option<?> number) {
    String value =
        number.defaultText().isEmpty() ? number.range().split(" ")[0] : number.defaultText();
    return number.parse(value).orElseThrow();
  }
}
