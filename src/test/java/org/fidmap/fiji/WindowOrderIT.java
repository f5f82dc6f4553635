package org.fidmap.fiji;

import static org.junit.Assert.assertTrue;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.WindowManager;
import java.awt.Window;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.JDialog;
import org.fidmap.fiji.host.MenuBridge;
import org.fidmap.fiji.view.KnownResult;
import org.fidmap.fiji.view.MeasureRoi;
import org.fidmap.fiji.view.Screen;
import org.fidmap.fiji.view.map.MapImages;
import org.fidmap.option.Settings;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.Test;

/**
 * A window that opens later lies on top. The Log and the Results window exist only in a running
 * ImageJ, which would change the unit tests that shared its process.
 */
public class WindowOrderIT {

  @BeforeClass
  public static void startImageJ() {
    Screen.assumeDisplay();
    new ImageJ(null, ImageJ.NO_SHOW);
  }

  @AfterClass
  public static void closeWindows() {
    Stream.of(Window.getWindows()).forEach(Window::dispose);
  }

  @Test
  public void aScanOpensInFrontOfItsLog() {
    ImagePlus scan = IJ.createImage("scan", "32-bit", 2, 2, 1);
    ScanWindow.show(scan, List.of("The orientation is unconfirmed."));
    assertOpenedInOrder(WindowManager.getWindow("Log"), scan.getWindow());
    Screen.act(scan::close);
  }

  @Test(timeout = 120_000)
  public void theTableOfARegionOpensInFrontOfItsInspector() throws InterruptedException {
    ImagePlus map = MapImages.of(KnownResult.link(KnownResult.fit(), KnownResult.scan())).get(2);
    map.setRoi(1, 1, 3, 2);
    Thread command = new Thread(() -> MenuBridge.ask(new MeasureRoi(), map, Settings.DEFAULTS));
    command.start();
    JDialog dialog = Screen.await(WindowOrderIT::dialog, Optional::isPresent).orElseThrow();
    Screen.act(dialog.getRootPane().getDefaultButton()::doClick);
    command.join();
    assertOpenedInOrder(
        WindowManager.getWindow("Inspect known"), WindowManager.getWindow("Results"));
  }

  private static Optional<JDialog> dialog() {
    return Stream.of(Window.getWindows())
        .filter(window -> window instanceof JDialog && window.isShowing())
        .map(JDialog.class::cast)
        .findFirst();
  }

  private static void assertOpenedInOrder(Window first, Window second) {
    List<Window> opened = List.of(Window.getWindows());
    assertTrue(opened.indexOf(first) < opened.indexOf(second));
  }
}
