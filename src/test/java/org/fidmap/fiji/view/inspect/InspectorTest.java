package org.fidmap.fiji.view.inspect;

import static org.fidmap.fiji.view.KnownResult.GRID;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import java.awt.Component;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Window;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JTable;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import javax.swing.plaf.basic.BasicHTML;
import org.fidmap.fiji.host.MenuBridge;
import org.fidmap.fiji.host.ScanImages;
import org.fidmap.fiji.host.ScanLink;
import org.fidmap.fiji.view.InspectVoxels;
import org.fidmap.fiji.view.KnownResult;
import org.fidmap.fiji.view.Screen;
import org.fidmap.fiji.view.map.ColourBar;
import org.fidmap.fiji.view.map.MapImages;
import org.fidmap.fiji.view.map.Palette;
import org.fidmap.io.render.ColourScale;
import org.fidmap.option.Settings;
import org.fidmap.scan.FidLoader;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Progress;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;

/** Inspect Voxels in a real window, with mouse and keys. */
public class InspectorTest {
  private final List<Throwable> escaped = new CopyOnWriteArrayList<>();
  private Window window;
  private MapCanvas map;

  @Before
  public void needsDisplay() {
    Screen.assumeDisplay();
    Screen.act(
        () -> Thread.currentThread().setUncaughtExceptionHandler((thread, e) -> escaped.add(e)));
  }

  @After
  public void closeWindow() {
    if (window != null) {
      Screen.act(window::dispose);
      Screen.await(() -> WindowManager.getWindow("Inspect known"), found -> found == null);
      Screen.act(() -> Thread.currentThread().setUncaughtExceptionHandler(null));
      assertEquals(List.of(), escaped);
    }
  }

  @Test
  public void clicksAndKeysLeadToThatVoxelsNumbers() {
    inspectResult(KnownResult.scan());
    drag(3, 1, 3, 1, 0);
    awaitVoxel("(3, 1, 1), frame 0", "38.00 ± 0.38");
    Screen.press(map, KeyEvent.VK_RIGHT);
    Screen.press(map, KeyEvent.VK_RIGHT);
    awaitVoxel("(4, 1, 1), frame 0", "39.00 ± 0.39");
    Screen.press(map, KeyEvent.VK_DOWN);
    Screen.press(map, KeyEvent.VK_PAGE_UP);
    Screen.press(map, KeyEvent.VK_PERIOD);
    awaitVoxel("(4, 2, 0), frame 1", "124.0 ± 1.2");
    assertEquals("Voxel (4, 2, 0): 124", Screen.read(() -> text("Readout")));
  }

  @Test
  public void aVoxelIsOneSharpColourAndAbsentOrHiddenOnesAreClear() {
    inspectResult(KnownResult.scan());
    Palette palette = awaitMap("NAA Amplitude (a.u.)");
    Rectangle cell = Screen.read(() -> map.cell(4, 0));
    BufferedImage shown = Screen.read(() -> Screen.picture(map));
    int[] pixels = shown.getRGB(cell.x, cell.y, cell.width, cell.height, null, 0, cell.width);
    int colour = palette.argb(KnownResult.amplitude(GRID.index(4, 0, 1), 0));
    assertTrue(Arrays.stream(pixels).allMatch(pixel -> pixel == colour));
    assertTrue(Screen.read(() -> isClear(0) && !isClear(1) && !isClear(2)));

    Screen.choose(window, "Hide by uncertainty", "CRLB ≤ 20%");
    Screen.await(() -> isClear(1) && !isClear(2), done -> done);
    Screen.choose(window, "Hide by fit", "no poor fits");
    Screen.await(() -> isClear(1) && isClear(2) && !isClear(3), done -> done);
  }

  @Test
  public void choosingALineShowsItsMapAndWhyItGotItsClass() {
    inspectResult(KnownResult.scan());
    awaitVoxel("(2, 2, 1), frame 0", "42.00 ± 0.42");
    Screen.choose(window, "Quantity", "Class");
    Screen.act(() -> table().setRowSelectionInterval(1, 1));
    awaitMap(KnownResult.MARKUP + " Class");
    assertEquals(ColourScale.CLASSES.categoryRgb(2), (int) Screen.read(() -> colourAt(4, 0)));
    String reasons = Screen.read(() -> text("Reasons"));
    assertTrue(reasons, reasons.contains("is voigt") && reasons.contains("needed: 31.0 > 7.00"));
  }

  @Test
  public void markupInANameStaysText() {
    inspectResult(KnownResult.scan());
    Screen.choose(window, "Line", KnownResult.MARKUP);
    awaitMap(KnownResult.MARKUP + " Amplitude (a.u.)");
    awaitVoxel("(2, 2, 1), frame 0", "42.00 ± 0.42");
    Screen.act(
        () -> {
          assertPlain(table().prepareRenderer(table().getCellRenderer(1, 0), 1, 0));
          JComboBox<?> lines = Screen.find(window, JComboBox.class, "Line");
          Screen.picture(lines);
          Screen.parts(window).forEach(InspectorTest::assertPlain);
        });
  }

  @Test
  public void broadeningAndOtherViewsChangeThePlotButNoNumber() {
    inspectResult(KnownResult.scan());
    awaitVoxel("(2, 2, 1), frame 0", "42.00 ± 0.42");
    int before = Screen.await(this::plotInk, ink -> ink != 0);
    String[][] steps = {
      {"Broadening", "10 Hz"}, {"View", "Magnitude spectrum"}, {"View", "FID, real part"}
    };
    for (String[] step : steps) {
      int last = before;
      Screen.choose(window, step[0], step[1]);
      before = Screen.await(this::plotInk, ink -> ink != last && ink != 0);
      assertEquals("42.00 ± 0.42", Screen.read(() -> table().getValueAt(0, 3)));
    }
  }

  @Test
  public void aDraggedRegionGetsItsStatisticsAndTheFitOfItsMean() {
    inspectResult(KnownResult.scan());
    drag(1, 1, 2, 2, 0);
    drag(2, 2, 2, 2, InputEvent.SHIFT_DOWN_MASK);
    awaitSummary("Aligned mean of 3 voxels");
    Screen.await(() -> text("Readout"), "3 voxels: mean 38, SD 2.65, median 37"::equals);
    assertEquals(38, naaAmplitude(), 0.5);

    Screen.act(() -> Screen.find(window, JButton.class, "ROI statistics").doClick(0));
    Window table = Screen.await(() -> WindowManager.getWindow("ROI statistics"), w -> w != null);
    int screen = GUI.getMaxWindowBounds(table).width;
    Screen.await(table::getWidth, width -> width >= Math.min(screen, 1200));
    WindowManager.removeWindow(table);
    Screen.act(table::dispose);
    Screen.press(map, KeyEvent.VK_ESCAPE);
    awaitSummary("Voxel (2, 2, 1)");
  }

  @Test
  public void aScanShowsItsIntensityAndFitsTheClickedVoxel() {
    ScanLink link = new ScanLink(KnownResult.scan(), null, Settings.DEFAULTS);
    inspect(ScanImages.toImage("known", link, Progress.NONE));
    awaitMap("Signal intensity (a.u.)");
    drag(4, 3, 4, 3, 0);
    awaitSummary("Voxel (4, 3, 0), frame 0: 2 lines");
    assertEquals(KnownResult.amplitude(GRID.index(4, 3, 0), 0), naaAmplitude(), 0.5);
  }

  @Test
  public void aSlowReadBlocksNoEventAndAFailedOneIsTold() {
    CompletableFuture<Boolean> disk = new CompletableFuture<>();
    AtomicBoolean readOnEventThread = new AtomicBoolean();
    Scan scan = KnownResult.scan();
    FidLoader slow =
        (voxel, frame, real, imaginary) -> {
          readOnEventThread.compareAndSet(false, SwingUtilities.isEventDispatchThread());
          if (readOnEventThread.get() || (disk.join() && GRID.x(voxel) == 4)) {
            throw new InputException("<html>scan.nii is cut short");
          }
          scan.read(voxel, frame, real, imaginary);
        };
    inspectResult(new Scan(scan.acquisition(), GRID, scan.axes(), slow, scan.notes()));
    Screen.press(map, KeyEvent.VK_RIGHT);
    Screen.await(() -> text("Readout"), "Voxel (3, 2, 1): 43"::equals);
    disk.complete(true);
    awaitVoxel("(3, 2, 1), frame 0", "43.00 ± 0.43");
    Screen.press(map, KeyEvent.VK_RIGHT);
    awaitSummary("<html>scan.nii is cut short");
    assertEquals(0, (int) Screen.read(() -> table().getRowCount()));
    Screen.act(() -> Screen.parts(window).forEach(InspectorTest::assertPlain));
    assertFalse(readOnEventThread.get());
  }

  private void inspectResult(Scan samples) {
    inspect(MapImages.of(KnownResult.link(KnownResult.fit(), samples)).get(2));
  }

  private void inspect(ImagePlus image) {
    WindowManager.setTempCurrentImage(image);
    MenuBridge.run(new InspectVoxels(), Settings.DEFAULTS);
    WindowManager.setTempCurrentImage(null);
    window = WindowManager.getWindow("Inspect known");
    map = Screen.find(window, MapCanvas.class, "Map");
  }

  private void drag(int x, int y, int toX, int toY, int modifiers) {
    Screen.drag(
        map, Screen.read(() -> centre(x, y)), Screen.read(() -> centre(toX, toY)), modifiers);
  }

  private Point centre(int x, int y) {
    return new Point((int) map.cell(x, y).getCenterX(), (int) map.cell(x, y).getCenterY());
  }

  private int colourAt(int x, int y) {
    return Screen.picture(map).getRGB(centre(x, y).x, centre(x, y).y) & 0xffffff;
  }

  /** Whether a voxel of the top row is grey, which no map's colour is. */
  private boolean isClear(int x) {
    int colour = colourAt(x, 0);
    return colour == (colour & 0xff) * 0x010101;
  }

  /** A checksum of the plot; 0 while it is blank or pale, and so has no dark ink. */
  private int plotInk() {
    BufferedImage plot = Screen.picture(Screen.find(window, JComponent.class, "Plot"));
    int[] pixels = plot.getRGB(0, 0, plot.getWidth(), plot.getHeight(), null, 0, plot.getWidth());
    return Arrays.stream(pixels).allMatch(pixel -> (pixel & 0xff) > 0x80)
        ? 0
        : Arrays.hashCode(pixels);
  }

  private Palette awaitMap(String label) {
    ColourBar bar = Screen.find(window, ColourBar.class, "Colour bar");
    return Screen.await(bar::palette, shown -> shown != null && shown.label().equals(label));
  }

  private void awaitSummary(String start) {
    JLabel summary = Screen.find(window, JLabel.class, "Summary");
    Screen.await(summary::getText, words -> words.startsWith(start));
  }

  private void awaitVoxel(String place, String naaAmplitude) {
    awaitSummary("Voxel " + place);
    assertEquals(naaAmplitude, Screen.read(() -> table().getValueAt(0, 3)));
  }

  private double naaAmplitude() {
    assertEquals("NAA", Screen.read(() -> table().getValueAt(0, 0)));
    String cell = Screen.read(() -> table().getValueAt(0, 3).toString());
    return Double.parseDouble(cell.substring(0, cell.indexOf(' ')));
  }

  private JTable table() {
    return Screen.find(window, JTable.class, "Lines table");
  }

  private String text(String name) {
    return Screen.find(window, JTextArea.class, name).getText();
  }

  private static void assertPlain(Component part) {
    if (part instanceof JComponent swing) {
      assertNull(swing.toString(), swing.getClientProperty(BasicHTML.propertyKey));
    }
  }

  @Test
  public void derivedValuesHaveATableOfTheirOwn() {
    inspectResult(KnownResult.scan());
    JTable table = Screen.find(window, JTable.class, "Derived table");
    Screen.await(table::getRowCount, rows -> rows == 1);
    assertEquals(
        List.of("NAA", " ratio to Cr", "2.000 ± 0.020"),
        Screen.read(
            () -> List.of(table.getValueAt(0, 0), table.getColumnName(1), table.getValueAt(0, 1))));
  }
}
