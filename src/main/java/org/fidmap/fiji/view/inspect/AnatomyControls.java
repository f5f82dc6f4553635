package org.fidmap.fiji.view.inspect;

import ij.io.OpenDialog;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Insets;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JSlider;
import org.fidmap.fiji.view.anatomy.Backdrops;
import org.fidmap.fiji.view.inspect.VoxelSource.Outline;
import org.fidmap.fiji.widget.Background;
import org.fidmap.fiji.widget.Look;
import org.fidmap.io.anatomy.Anatomy;

/** A button that lays an anatomy under the map, and a slider that lets it show through. */
@SuppressWarnings("serial")
final class AnatomyControls extends JPanel {
  private final Outline outline;
  private final MapCanvas canvas;
  private final Consumer<String> complain;
  private final Background background = new Background();
  private final JSlider opacity =
      Look.control(new JSlider(0, 100, 60), "Opacity", "The map's opacity over the anatomy");

  AnatomyControls(Outline outline, MapCanvas canvas, Consumer<String> complain) {
    super(new BorderLayout(5, 0));
    this.outline = outline;
    this.canvas = canvas;
    this.complain = complain;
    JButton button =
        Look.control(
            new JButton("Anatomy..."), "Anatomy", "Lay an anatomical NIfTI image under the map");
    button.addActionListener(event -> ask());
    button.setMargin(new Insets(2, 4, 2, 4));
    opacity.setVisible(false);
    opacity.setPreferredSize(new Dimension(100, opacity.getPreferredSize().height));
    opacity.addChangeListener(event -> canvas.setOpacity(opacity.getValue() / 100f));
    add(button, BorderLayout.WEST);
    add(opacity);
  }

  void load(Supplier<Anatomy> anatomy) {
    background.run(
        progress -> {
          Anatomy.requireLocated(outline.name(), outline.grid());
          return Backdrops.of(anatomy.get(), outline.grid());
        },
        pictures -> {
          canvas.setBackdrops(pictures);
          canvas.setOpacity(opacity.getValue() / 100f);
          opacity.setVisible(true);
        },
        complain);
  }

  private void ask() {
    // A scan that is not located is refused before any file is looked at.
    String path =
        outline.grid().located() ? new OpenDialog("Anatomical NIfTI image").getPath() : "";
    if (path != null) {
      load(() -> Anatomy.read(Path.of(path)));
    }
  }
}
