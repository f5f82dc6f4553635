package org.fidmap.fiji;

import ij.ImageJ;
import ij.Menus;
import ij.WindowManager;
import java.awt.AWTException;
import java.awt.Component;
import java.awt.Dialog;
import java.awt.Frame;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.swing.AbstractButton;
import javax.swing.JLabel;
import javax.swing.JTextField;
import org.fidmap.fiji.host.MenuBridge;
import org.fidmap.fiji.view.Screen;
import org.fidmap.option.Settings;

/**
 * Takes the manual's pictures of the windows, by going from a scan to a figure as a user would. It
 * needs a display of its own; docs/pictures/screenshots starts it.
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

  /** The arguments are the scan and the folder for the pictures. */
  public static void main(String[] arguments) {
    int status = 1;
    try {
      startImageJ();
      MenuBridge.run(
          new OpenSpectroscopy(), Settings.DEFAULTS.with(OpenSpectroscopy.INPUT, arguments[0]));

      new Screenshots(Path.of(arguments[1])).fromScanToFigure();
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
    Window scan = window(".*\\.nii.*");
    click(scan, "Fit Line Shapes...");
    Window dialog = window("Fit Line Shapes");
    await(() -> Screen.find(dialog, JLabel.class, "Summary").getText().startsWith("("));
    save(dialog, "fiji-dialog");
    click(dialog, "OK");
    Window amplitude = window(".* amplitude");
    Window details = window(".* details");
    Screen.act(
        () ->
            Stream.of(scan, WindowManager.getWindow("Log"), WindowManager.getWindow("Results"))
                .forEach(behind -> behind.setVisible(false)));
    click(details, "β");
    save(amplitude.getBounds().union(details.getBounds()), "fiji-maps");
    click(amplitude, "Inspect Voxels");
    Window inspector = window("Inspect .*");
    save(inspector, "inspector");
    Component map = Screen.find(inspector, Component.class, "Map");
    Point middle = new Point(map.getWidth() / 2, map.getHeight() / 2);
    Screen.drag(
        map, new Point(middle.x - 70, middle.y - 70), new Point(middle.x - 10, middle.y - 10), 0);
    await(() -> Screen.find(inspector, JLabel.class, "Summary").getText().startsWith("Aligned"));
    save(inspector, "fiji-region");
    Screen.act(inspector::dispose);
    click(amplitude, "Export Figure...");
    Window export = window("Export Figure");
    Screen.act(() -> Screen.find(export, JTextField.class, "out").setText("tissue-figure.png"));
    save(export, "fiji-export");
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
      if (System.currentTimeMillis() > end) {
        throw new AssertionError("the window did not come");
      }
      robot.delay(100);
    }
  }

  private static String title(Window window) {
    return window instanceof Frame frame
        ? frame.getTitle()
        : window instanceof Dialog dialog ? dialog.getTitle() : "";
  }
}
