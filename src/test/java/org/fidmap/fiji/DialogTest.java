package org.fidmap.fiji;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotNull;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeFalse;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import ij.plugin.frame.Recorder;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import java.awt.Window;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import org.fidmap.fiji.host.FitLink;
import org.fidmap.fiji.host.MenuBridge;
import org.fidmap.fiji.view.ExportFigure;
import org.fidmap.fiji.view.ShowMap;
import org.fidmap.io.nifti.NiftiMrsWriter;
import org.fidmap.option.Option;
import org.fidmap.option.Options;
import org.fidmap.option.Settings;
import org.fidmap.option.SimulateOptions;
import org.fidmap.phantom.Phantoms;
import org.junit.After;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The fit dialog, as a person uses it. */
public class DialogTest {
  private static final int PATIENCE = 120_000;

  @Rule public final TemporaryFolder folder = new TemporaryFolder();
  @Rule public final Desk desk = new Desk();

  private Recorder recorder;

  @Before
  public void openRecorder() {
    assumeFalse("dialogs need a display; try xvfb-run", GraphicsEnvironment.isHeadless());
    recorder = new Recorder(false);
  }

  @After
  public void closeRecorder() {
    if (recorder != null) {
      recorder.close();
    }
  }

  private static Thread chooseFromMenu(Class<?> item, ImagePlus active) {
    Thread command =
        new Thread(
            () -> {
              WindowManager.setTempCurrentImage(active);
              new MenuBridge().run(item.getName());
            });
    command.setDaemon(true);
    command.start();
    return command;
  }

  private static Stream<Component> tree(Component component) {
    Component[] children = component instanceof Container c ? c.getComponents() : new Component[0];
    return Stream.concat(Stream.of(component), Arrays.stream(children).flatMap(DialogTest::tree));
  }

  /** Waits until an open window has such a component. */
  private static <T> T await(Class<T> type, Predicate<T> wanted) throws InterruptedException {
    while (true) {
      T found =
          CompletableFuture.supplyAsync(
                  () ->
                      Arrays.stream(Window.getWindows())
                          .filter(Window::isShowing)
                          .flatMap(DialogTest::tree)
                          .filter(type::isInstance)
                          .map(type::cast)
                          .filter(wanted)
                          .findFirst()
                          .orElse(null),
                  EventQueue::invokeLater)
              .join();
      if (found != null) {
        return found;
      }
      Thread.sleep(20);
    }
  }

  private static JComponent field(String key) throws InterruptedException {
    return await(JComponent.class, component -> key.equals(component.getName()));
  }

  private static void enter(String key, String text) throws Exception {
    JComponent field = field(key);
    EventQueue.invokeAndWait(
        () -> {
          if (field instanceof JComboBox<?> box) {
            box.setSelectedItem(text);
          } else {
            ((JTextField) field).setText(text);
          }
        });
  }

  private static void press(String label) throws Exception {
    EventQueue.invokeAndWait(
        await(JButton.class, button -> label.equals(button.getText()))::doClick);
  }

  @Test(timeout = PATIENCE)
  public void itPreviewsRefusesWrongValuesAndRecords() throws Exception {
    ImagePlus scan = desk.scan(SimulateSpectroscopy.class, "size", 3);
    Thread command = chooseFromMenu(FitLineShapes.class, scan);
    await(JLabel.class, label -> String.valueOf(label.getText()).matches("\\(1, 1, 0\\): .*SNR.*"));
    for (Option<?> option : Options.FIT) {
      assertNotNull(field(option.macroKey()));
    }
    assertFalse(field("max_lines").isShowing());
    press("More");
    assertTrue(field("max_lines").isShowing());
    Dimension size = SwingUtilities.getWindowAncestor(field("max_lines")).getPreferredSize();
    // Of 768 pixels, a task bar and the title bar take about 70.
    assertTrue(size.toString(), size.width <= 1366 && size.height <= 698);
    enter("max_lines", "0");
    press("OK");
    await(JTextArea.class, words -> words.getText().contains("0 is outside"));
    enter("max_lines", "20");
    enter("min_ppm", "2,5");
    press("OK");
    command.join();
    assertEquals(
        "run(\"Fit Line Shapes...\", \"min_ppm=2,5 max_lines=20\");\n", recorder.getText());
    assertTrue(FitLink.of(scan).orElseThrow().fit().voxel(4, 0).line("NAA").isEmpty());
  }

  @Test(timeout = PATIENCE)
  public void onlyAnOptionOfTheVoxelsFitMakesThePreviewFitAgain() throws Exception {
    Thread command =
        chooseFromMenu(FitLineShapes.class, desk.scan(SimulateSpectroscopy.class, "size", 3));
    JLabel summary = await(JLabel.class, label -> String.valueOf(label.getText()).contains("SNR"));
    List<Object> said = new CopyOnWriteArrayList<>();
    summary.addPropertyChangeListener("text", event -> said.add(event.getNewValue()));
    enter("ratio_to", "Cr");
    enter("grey_matter", "half a file's na");
    Thread.sleep(600);
    assertEquals(List.of(), said);
    enter("max_lines", "1");
    await(JLabel.class, label -> String.valueOf(label.getText()).contains(": 1 line"));
    press("Cancel");
    command.join();
  }

  @Test(timeout = PATIENCE)
  public void whatIsAskedAfterwardsIsRecordedToo() throws Exception {
    Thread command =
        chooseFromMenu(FitLineShapes.class, IJ.createImage("plain", "32-bit noise", 1, 1, 128));
    enter("dwell", "0.001");
    enter("nucleus", "31P");
    press("OK");
    await(JTextArea.class, words -> words.getText().contains("interleaved or"));
    enter("layout", "interleaved-z");
    press("OK");
    enter("mhz", "50");
    press("OK");
    command.join();
    assertTrue(
        recorder.getText(),
        recorder.getText().contains("dwell=0.001 mhz=50 nucleus=31P layout=interleaved-z"));
  }

  @Test(timeout = PATIENCE)
  public void noNewWindowIsRecordedAheadOfTheFitThatMakesIt() throws Exception {
    ImagePlus scan = desk.scan(SimulateSpectroscopy.class, "size", 1);
    Interpreter.batchMode = false;
    Thread command = chooseFromMenu(FitLineShapes.class, scan);
    press("OK");
    command.join();
    assertTrue(recorder.getText(), recorder.getText().startsWith("run(\"Fit Line Shapes"));
    assertTrue(WindowManager.getImageCount() > 0);
    Arrays.stream(WindowManager.getIDList())
        .mapToObj(WindowManager::getImage)
        .toList()
        .forEach(ImagePlus::close);
  }

  @Test(timeout = PATIENCE)
  public void cancellingFitsAndRecordsNothing() throws Exception {
    ImagePlus scan = desk.scan(SimulateSpectroscopy.class, "size", 1);
    Thread command = chooseFromMenu(FitLineShapes.class, scan);
    press("Cancel");
    command.join();
    assertEquals("", recorder.getText());
    assertTrue(FitLink.of(scan).isEmpty());
  }

  @Test(timeout = PATIENCE)
  public void theUsersMeasurementsAreKeptOnce() throws Exception {
    Analyzer.getResultsTable().addValue("Area", 7);
    ImagePlus scan = desk.scan(SimulateSpectroscopy.class, "size", 1);
    desk.run(FitLineShapes.class, "image", scan);
    desk.run(FitLineShapes.class, "image", scan);
    assertEquals(7, ResultsTable.getResultsTable("Earlier Results").getValue("Area", 0), 0);
    assertEquals(null, ResultsTable.getResultsTable("Earlier Results 2"));
    assertTrue(Analyzer.getResultsTable().columnExists("amplitude"));
  }

  @Test(timeout = PATIENCE)
  public void aFigureIsPreviewedAndRecordedWithWhatTheWindowHides() throws Exception {
    ImagePlus scan = desk.scan(SimulateSpectroscopy.class, "size", 4);
    ImagePlus map = Desk.frontMap(desk.run(FitLineShapes.class, "image", scan));
    desk.run(ShowMap.class, "image", map, "max_sd", 25);
    Thread command = chooseFromMenu(ExportFigure.class, map);
    await(JTextArea.class, words -> words.getText().startsWith("Preview: slice z = 0"));
    Window dialog = SwingUtilities.getWindowAncestor(field("maps"));
    assertEquals(1, tree(dialog).filter(part -> "maps".equals(part.getName())).count());
    enter("maps", "NAA/Xy");
    await(JTextArea.class, words -> words.getText().contains("no ratio 'NAA/Xy'"));
    enter("maps", "Cho/NAA");
    Path file = folder.getRoot().toPath().resolve("ratio.svg");
    enter("out", file.toString());
    press("OK");
    command.join();
    assertTrue(Files.readString(file).contains("Cho/NAA"));
    assertEquals(
        "run(\"Export Figure...\", \"out=[" + file + "] maps=[Cho/NAA] max_sd=25\");\n",
        recorder.getText());
  }

  @Test(timeout = PATIENCE)
  public void aNameThatNoLineCanHaveIsRefusedBeforeTheFit() throws Exception {
    ImagePlus scan = desk.scan(SimulateSpectroscopy.class, "size", 1);
    Thread command = chooseFromMenu(FitLineShapes.class, scan);
    enter("ratio_to", "Creatine");
    press("OK");
    await(JTextArea.class, words -> words.getText().matches("(?s).*'Creatine'.*Cr,.*"));
    assertTrue(FitLink.of(scan).isEmpty());
    press("Cancel");
    command.join();
  }

  @Test(timeout = PATIENCE)
  public void withNoImageTheFitAsksForAFileAndBothStepsAreRecorded() throws Exception {
    Path file = folder.getRoot().toPath().resolve("scan.nii");
    NiftiMrsWriter.write(
        Phantoms.of(Settings.DEFAULTS.with(SimulateOptions.SIZE, "2")).scan(), file);
    Prefs.useJFileChooser = true;
    try {
      Thread command = chooseFromMenu(FitLineShapes.class, null);
      JFileChooser chooser = await(JFileChooser.class, any -> true);
      EventQueue.invokeAndWait(
          () -> {
            chooser.setSelectedFile(file.toFile());
            chooser.approveSelection();
          });
      press("OK");
      command.join();
    } finally {
      Prefs.useJFileChooser = false;
    }
    assertEquals(
        "run(\"Open Spectroscopy...\", \"input=["
            + file
            + "]\");\nrun(\"Fit Line Shapes...\", \"\");\n",
        recorder.getText());
  }
}
