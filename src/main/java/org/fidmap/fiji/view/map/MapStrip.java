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
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import org.fidmap.fiji.host.FitLink;
import org.fidmap.fiji.host.ImageWindows;
import org.fidmap.fiji.host.MenuBridge;
import org.fidmap.fiji.view.map.MapView.Channel;
import org.fidmap.fiji.widget.Background;
import org.fidmap.fiji.widget.Look;
import org.fidmap.fiji.widget.WarningBanner;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.MapEntry;

/**
 * The colour bar and the controls under a map in ImageJ's own window. The bar follows whatever the
 * user does to the LUT and the range.
 */
@SuppressWarnings("serial")
final class MapStrip extends JPanel {

  private static final int STRIP_WIDTH = 420;
  private static final ImageListener WATCHER = new Watcher();

  private final ImagePlus image;
  private final MapView view;
  private final ColourBar bar = new ColourBar();
  private final MapChooser chooser;
  private final Background rescaling = new Background();
  private final Background turning = new Background();

  private MapStrip(ImagePlus image, MapView view) {
    super(new BorderLayout(0, 2));
    this.image = image;
    this.view = view;
    chooser = new MapChooser(view.catalogue());
    chooser.onChange(this::chosen);
    JPanel commands = new JPanel(new BorderLayout(3, 0));
    commands.add(
        command("Inspect Voxels", "Click a voxel and see its spectrum and fit"), BorderLayout.WEST);
    commands.add(command("Overlay on Anatomy...", "Draw this map over an anatomical NIfTI image"));
    commands.add(
        command("Export Figure...", "Save maps with colour bars, or spectra, as PNG or SVG"),
        BorderLayout.EAST);
    JPanel foot = new JPanel(new BorderLayout(0, 3));
    foot.add(commands, BorderLayout.NORTH);
    if (view.place() == 0) {
      foot.add(new WarningBanner(FitLink.of(image).map(FitLink::warnings).orElse(List.of())));
    }
    setBorder(BorderFactory.createEmptyBorder(0, 4, 3, 4));
    add(bar, BorderLayout.NORTH);
    add(chooser, BorderLayout.CENTER);
    add(foot, BorderLayout.SOUTH);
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
    ImageWindows.moveTo(window, view.place());
  }

  private JButton command(String label, String help) {
    JButton button = ImageWindows.button(image, label, help);
    button.setFont(Look.SMALL);
    return button;
  }

  private void follow() {
    Channel channel = view.channel(image).orElse(null);
    if (channel == null || image.getProcessor() == null) {
      bar.setPalette(null);
      return;
    }
    bar.setPalette(view.palette(channel).withLut(image.getProcessor().getLut()));
    chooser.choose(channel.entry());
    chooser.choose(MapView.hidingOf(image));
    if (!view.isCurrent(image)) {
      rescaling.run(progress -> view.refresh(image), done -> {}, IJ::log);
    }
  }

  private void chosen() {
    MapEntry entry = chooser.entry();
    Hiding hiding = chooser.hiding();
    // Set at once, or an update that is on its way would put the old limits back in the controls.
    MapView.setHiding(image, hiding);
    turning.run(
        progress -> view.group().turnTo(image, entry, hiding),
        target -> {
          MenuBridge.record(MapGroup.COMMAND, MapGroup.OPTIONS, MapGroup.settings(entry, hiding));
          ImageWindows.bringToFront(target);
          follow();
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
      MapView.of(image).ifPresent(view -> view.group().remove(image));
    }
  }
}
