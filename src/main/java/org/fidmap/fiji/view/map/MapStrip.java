package org.fidmap.fiji.view.map;

import ij.IJ;
import ij.ImageListener;
import ij.ImagePlus;
import ij.gui.ImageWindow;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Panel;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import org.fidmap.fiji.host.ImageWindows;
import org.fidmap.fiji.view.map.MapView.Channel;
import org.fidmap.fiji.widget.Background;
import org.fidmap.fiji.widget.Look;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.MapEntry;
import org.jspecify.annotations.Nullable;

/**
 * The colour bar and the choosers under a map in ImageJ's own window. The bar follows whatever the
 * user does to the LUT and the range.
 */
@SuppressWarnings("serial")
final class MapStrip extends JPanel {

  /** The image property that says which window from the left it gets, counted from 0. */
  static final String PLACE = "fidmap.map-window-place";

  private static final int STRIP_WIDTH = 384;
  private static final ImageListener WATCHER = new Watcher();

  private final ImagePlus image;
  private final MapView view;
  private final ColourBar bar = new ColourBar();
  private final MapChooser chooser;
  private final Background background = new Background();
  private @Nullable MapEntry covered;

  private MapStrip(ImagePlus image, MapView view) {
    super(new BorderLayout(0, 2));
    this.image = image;
    this.view = view;
    chooser = new MapChooser(view.channels().stream().map(Channel::entry).toList());
    chooser.onChange(this::chosen);
    chooser.choose(MapView.hidingOf(image));
    setBorder(BorderFactory.createEmptyBorder(0, 2, 2, 2));
    add(bar, BorderLayout.NORTH);
    add(chooser, BorderLayout.CENTER);
    add(
        Look.row(
            ImageWindows.button(
                image, "Inspect Voxels", "Click a voxel and see its spectrum and fit"),
            ImageWindows.button(
                image, "Overlay on Anatomy...", "Draw this map over an anatomical NIfTI image")),
        BorderLayout.SOUTH);
  }

  /** From now on each window of maps gets a strip, also one that batch mode opens at its end. */
  static synchronized void watchWindows() {
    ImagePlus.removeImageListener(WATCHER);
    ImagePlus.addImageListener(WATCHER);
  }

  private static void update(ImagePlus image) {
    ImageWindow window = image.getWindow();
    MapView view = MapView.of(image).orElse(null);
    if (view == null || window == null || window.isClosed()) {
      return;
    }
    for (Component part : window.getComponents()) {
      if (part instanceof Panel holder
          && holder.getComponentCount() > 0
          && holder.getComponent(0) instanceof MapStrip strip) {
        strip.follow();
        return;
      }
    }
    MapStrip strip = new MapStrip(image, view);
    strip.follow();
    ImageWindows.addBelow(window, strip, STRIP_WIDTH);
    if (image.getProperty(PLACE) instanceof Integer place) {
      ImageWindows.moveTo(window, place);
    }
  }

  private void follow() {
    Channel channel = view.channel(image).orElse(null);
    if (channel == null || image.getProcessor() == null) {
      bar.setPalette(null);
      return;
    }
    bar.setPalette(channel.palette().withLut(image.getProcessor().getLut()));
    if (!channel.entry().equals(covered)) {
      chooser.choose(channel.entry());
      updateHidden();
    }
  }

  private void chosen() {
    List<Channel> channels = view.channels();
    for (int number = 1; number <= image.getNChannels(); number++) {
      String label = image.getStack().getSliceLabel(number);
      if (channels.stream()
          .anyMatch(
              known -> known.label().equals(label) && known.entry().equals(chooser.entry()))) {
        image.setC(number);
      }
    }
    updateHidden();
  }

  private void updateHidden() {
    MapEntry entry = chooser.entry();
    Hiding hiding = chooser.hiding();
    covered = entry;
    background.run(
        progress -> view.catalogue().hidden(entry, hiding),
        hidden -> {
          MapView.setHiding(image, hiding);
          view.hide(entry, hidden);
          image.draw();
        },
        IJ::log);
  }

  private static final class Watcher implements ImageListener {
    @Override
    public void imageOpened(ImagePlus image) {
      imageUpdated(image);
    }

    @Override
    public void imageUpdated(ImagePlus image) {
      if (MapView.of(image).isPresent()) {
        SwingUtilities.invokeLater(() -> update(image));
      }
    }

    @Override
    public void imageClosed(ImagePlus image) {
      // The strip goes with its window.
    }
  }
}
