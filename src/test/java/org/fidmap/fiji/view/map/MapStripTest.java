package org.fidmap.fiji.view.map;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertSame;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import ij.plugin.frame.Recorder;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.swing.JComboBox;
import javax.swing.JToggleButton;
import org.fidmap.fiji.view.KnownResult;
import org.fidmap.fiji.view.Screen;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.mapping.VoxelQuantity;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;

/** The colour bar and choosers in ImageJ's own window of a map. */
public class MapStripTest {
  private ImagePlus image;
  private ColourBar bar;

  @Before
  public void showMaps() {
    Screen.assumeDisplay();
    image = MapImages.of(KnownResult.link(KnownResult.fit(), null)).get(0);
    image.show();
    Screen.await(
        () -> Screen.parts(image.getWindow()).anyMatch(MapStrip.class::isInstance), has -> has);
    bar = Screen.find(image.getWindow(), ColourBar.class, "Colour bar");
  }

  @After
  public void closeMaps() {
    if (image != null) {
      Screen.act(image::close);
    }
  }

  @Test
  public void aWindowLowerThanTheStripStillHasAMapToPaint() {
    Screen.act(
        () -> {
          image.getCanvas().paint(image.getCanvas().getGraphics());
          image.getWindow().setSize(130, 80);
          image.getWindow().validate();
          assertTrue(image.getCanvas().getSrcRect().height > 0);
        });
  }

  @Test
  public void theMapAndNotAListGetsTheKeyboard() {
    Window window = image.getWindow();
    assertEquals(
        image.getCanvas(),
        Screen.read(() -> window.getFocusTraversalPolicy().getInitialComponent(window)));
  }

  @Test
  public void theListsTurnToAChannelAndTheBarFollowsItsRange() {
    Screen.choose(image.getWindow(), "Line", MapCatalogue.WHOLE_VOXEL);
    Screen.choose(image.getWindow(), "Quantity", VoxelQuantity.FIELD_SHIFT.label());
    Palette shown = Screen.await(bar::palette, palette -> palette.label().equals("B0 shift (Hz)"));
    assertEquals("B0 shift, Hz", image.getStack().getSliceLabel(image.getCurrentSlice()));
    assertTrue(shown.range().low() < -5 && shown.range().high() > 5);

    image.setDisplayRange(-40, 40);
    image.updateAndDraw();
    Screen.await(bar::palette, palette -> palette.range().high() == 40);
  }

  @Test
  public void hidingLastsFromChannelToChannel() {
    MapView view = MapView.of(image).orElseThrow();
    Screen.choose(image.getWindow(), "Hide by fit", "no poor fits");
    for (int channel : List.of(1, 5)) {
      image.setC(channel);
      Screen.await(
          () -> view.hiddenPixels(image).stream().boxed().toList(),
          List.of(KnownResult.POOR)::equals);
    }
  }

  @Test
  public void aClickIsRecordedAsTheCommandThatRepeatsIt() {
    Recorder recorder = new Recorder(false);
    try {
      Screen.choose(image.getWindow(), "Hide by uncertainty", "CRLB ≤ 20%");
      Screen.act(Screen.find(image.getWindow(), JToggleButton.class, "β")::doClick);
      String line = "run(\"Show Map...\", \"line=NAA quantity=beta_per_s max_sd=20\");";
      Screen.await(recorder::getText, text -> text.contains(line));
      assertEquals(20, image.getProcessor().getf(2, 2), 0);
    } finally {
      recorder.close();
    }
  }

  @Test
  public void arrowKeysPassOverRatiosAndEnterChoosesOne() {
    JComboBox<?> divisors = Screen.find(image.getWindow(), JComboBox.class, "Ratio to");
    List<Object> chosen = new CopyOnWriteArrayList<>();
    Screen.act(
        () -> {
          Stream.of(divisors.getActionListeners()).forEach(divisors::removeActionListener);
          divisors.addActionListener(event -> chosen.add(divisors.getSelectedItem()));
          divisors.showPopup();
          divisors
              .getActionMap()
              .get("selectNext")
              .actionPerformed(new ActionEvent(divisors, 0, ""));
          assertEquals(List.of(), chosen);
          divisors
              .getActionMap()
              .get("enterPressed")
              .actionPerformed(new ActionEvent(divisors, 0, ""));
          assertEquals(List.of(divisors.getItemAt(1)), chosen);
        });
  }

  @Test
  public void aRatioThatIsChosenAgainKeepsItsWindow() {
    MapGroup group = MapView.of(image).orElseThrow().group();
    MapEntry ratio = group.catalogue().ratio(KnownResult.MARKUP + "/NAA").get(0);
    assertSame(group.turnTo(image, ratio, Hiding.USUAL), group.turnTo(image, ratio, Hiding.USUAL));
  }
}
