package org.fidmap.fiji.view.map;

import ij.IJ;
import ij.ImageListener;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageWindow;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Panel;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import org.fidmap.fiji.view.map.MapView.Channel;
import org.fidmap.fiji.view.widget.Background;
import org.fidmap.fiji.view.widget.Look;
import org.jspecify.annotations.Nullable;

/**
 * The colour bar and the choosers under a map in ImageJ's own window. The bar follows whatever the
 * user does to the LUT and the range.
 */
@SuppressWarnings("serial")
final class MapStrip extends Panel {
  private static final int STRIP_WIDTH = 384;
  private static final ImageListener WATCHER = new Watcher();

  private final ImagePlus image;
  private final MapView view;
  private final ColourBar bar = new ColourBar();
  private final MapChooser chooser;
  private final Background background = new Background();
  private @Nullable MapEntry veiled;

  private MapStrip(ImagePlus image, MapView view) {
    super(new BorderLayout());
    this.image = image;
    this.view = view;
    chooser = new MapChooser(view.channels().stream().map(Channel::entry).toList());
    chooser.onChange(this::chosen);
    chooser.choose(view.hiding());
    // ImageJ's window paints only native children, so a native panel holds the Swing ones.
    JPanel content = new JPanel(new BorderLayout(0, 2));
    content.setBorder(BorderFactory.createEmptyBorder(0, 2, 2, 2));
    add(content);
    content.add(bar, BorderLayout.NORTH);
    content.add(chooser, BorderLayout.CENTER);
    content.add(
        Look.row(
            button("Inspect Voxels", "Click a voxel and see its spectrum and fit"),
            button("Overlay on Anatomy...", "Draw this map over an anatomical NIfTI image")),
        BorderLayout.SOUTH);
    setPreferredSize(new Dimension(STRIP_WIDTH, getPreferredSize().height));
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
      if (part instanceof MapStrip strip) {
        strip.follow();
        return;
      }
    }
    MapStrip strip = new MapStrip(image, view);
    // A canvas is passed over unless told so. The first list would then get the keyboard, and
    // ImageJ's shortcuts would do nothing.
    window.getCanvas().setFocusable(true);
    window.add(strip);
    strip.follow();
    MapWindows.arrange(window, STRIP_WIDTH);
  }

  private JButton button(String command, String help) {
    JButton button = Look.control(new JButton(command), command, help);
    button.addActionListener(
        event -> {
          WindowManager.setCurrentWindow(image.getWindow());
          IJ.doCommand(command);
        });
    return button;
  }

  private void follow() {
    Channel channel = view.channel(image).orElse(null);
    if (channel == null || image.getProcessor() == null) {
      bar.setPalette(null);
      return;
    }
    bar.setPalette(channel.palette().withLut(image.getProcessor().getLut()));
    if (!channel.entry().equals(veiled)) {
      chooser.choose(channel.entry());
      veil();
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
    veil();
  }

  private void veil() {
    MapEntry entry = chooser.entry();
    Hiding hiding = chooser.hiding();
    veiled = entry;
    background.run(
        progress -> view.catalogue().hidden(entry, hiding),
        hidden -> {
          view.hide(hiding, entry, hidden);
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
