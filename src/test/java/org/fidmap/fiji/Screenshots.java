package org.fidmap.fiji;

import static org.junit.Assert.assertTrue;

import ij.ImageJ;
import ij.Menus;
import ij.WindowManager;
import java.awt.AWTException;
import java.awt.Dialog;
import java.awt.Frame;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import javax.swing.AbstractButton;
import javax.swing.JLabel;
import org.fidmap.fiji.host.MenuBridge;
import org.fidmap.fiji.view.Screen;
import org.fidmap.option.Settings;
import org.fidmap.option.SimulateOptions;

/**
 * Takes the manual's pictures of the windows, by going from a scan to a figure as a user would. It
 * needs a display of its own; docs/imagej.md has the command.
 */
public final class Screenshots {

  private static final long PATIENCE_MILLIS = 120_000;

  /** ImageJ adds it to the title of an enlarged image. */
  private static final String ZOOM = "( \\(.*%\\))?";

  /** Lets a window finish the work that it does in the background, and paint. */
  private static final int SETTLING_MILLIS = 2500;

  private final Path folder;
  private final Robot robot = new Robot();

  Screenshots(Path folder) throws AWTException {
    this.folder = folder;
  }

  /** The one argument is the folder for the pictures. */
  public static void main(String[] arguments) {
    int status = 1;
    try {
      startImageJ();
      MenuBridge.run(
          new SimulateSpectroscopy(),
          Settings.DEFAULTS
              .with(SimulateOptions.PHANTOM, "brain")
              .with(SimulateOptions.SIZE, "24"));
      new Screenshots(Path.of(arguments[0])).fromScanToFigure();
      status = 0;
    } catch (Exception | AssertionError e) {
      e.printStackTrace();
    } finally {
      System.exit(status);
    }
  }

  /** ImageJ with FIDMap's commands from the class path. */
  @SuppressWarnings("unchecked")
  static void startImageJ() throws IOException {
    new ImageJ(null, ImageJ.EMBEDDED);
    for (String line : Files.readAllLines(Path.of("plugins.config"))) {
      String[] parts = line.split(", ", 3);
      if (line.contains("MenuBridge(")) {
        Menus.getCommands().put(parts[1].replace("\"", ""), parts[2]);
      }
    }
  }

  void fromScanToFigure() throws IOException {
    Window scan = WindowManager.getCurrentWindow();
    save(scan, "scan-window");
    click(scan, "Fit Line Shapes...");
    Window dialog = window("Fit Line Shapes");
    await(() -> Screen.find(dialog, JLabel.class, "Summary").getText().startsWith("("));
    save(dialog, "fit-dialog");
    click(dialog, "OK");
    Window amplitude = window(".* amplitude");
    Window details = window(".* details");
    click(details, "β");
    save(amplitude.getBounds().union(details.getBounds()), "map-windows");
    click(amplitude, "Inspect Voxels");
    Window inspector = window("Inspect .*");
    save(inspector, "inspector");
    Screen.act(inspector::dispose);
    click(amplitude, "Export Figure...");
    save(window("Export Figure"), "export-figure");
  }

  Window window(String title) {
    Supplier<Optional<Window>> search =
        () ->
            Arrays.stream(Window.getWindows())
                .filter(window -> window.isShowing() && title(window).matches(title + ZOOM))
                .findFirst();
    await(() -> search.get().isPresent());
    robot.delay(SETTLING_MILLIS);
    return search.get().orElseThrow();
  }

  void click(Window window, String label) {
    Screen.act(
        () ->
            Screen.parts(window)
                .filter(
                    part -> part instanceof AbstractButton button && label.equals(button.getText()))
                .map(AbstractButton.class::cast)
                .findFirst()
                .orElseThrow()
                .doClick());
  }

  void save(Window window, String name) throws IOException {
    robot.delay(SETTLING_MILLIS);
    save(window.getBounds(), name);
  }

  void save(Rectangle area, String name) throws IOException {
    robot.mouseMove(0, 0);
    robot.delay(SETTLING_MILLIS);
    ImageIO.write(robot.createScreenCapture(area), "png", folder.resolve(name + ".png").toFile());
  }

  private void await(Supplier<Boolean> done) {
    long end = System.currentTimeMillis() + PATIENCE_MILLIS;
    while (!Screen.read(done)) {
      assertTrue("the window did not come", System.currentTimeMillis() < end);
      robot.delay(100);
    }
  }

  private static String title(Window window) {
    return window instanceof Frame frame
        ? frame.getTitle()
        : window instanceof Dialog dialog ? dialog.getTitle() : "";
  }
}
