package org.fidmap.fiji.view.inspect;

import ij.IJ;
import ij.WindowManager;
import ij.gui.GUI;
import java.awt.Rectangle;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.concurrent.CompletableFuture;
import javax.swing.JFrame;
import javax.swing.SwingUtilities;
import org.fidmap.fiji.host.Messages;
import org.fidmap.fiji.view.inspect.VoxelSource.Outline;

/** Opens an inspector as one of ImageJ's windows. */
public final class InspectorWindow {
  private InspectorWindow() {}

  /** Returns when the window is there. */
  public static JFrame open(VoxelSource source, InspectorStart start) {
    Outline outline = source.outline();
    int voxel = start.firstVoxel(source, outline.grid());
    return CompletableFuture.supplyAsync(
            () -> build(source, outline, start, voxel), SwingUtilities::invokeLater)
        .join();
  }

  private static JFrame build(
      VoxelSource source, Outline outline, InspectorStart start, int voxel) {
    JFrame window = new JFrame("Inspect " + outline.name());
    Inspector inspector =
        new Inspector(
            source, outline, start, voxel, words -> Messages.error("Inspect Voxels", words));
    window.setContentPane(inspector);
    window.setDefaultCloseOperation(JFrame.DISPOSE_ON_CLOSE);
    window.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosed(WindowEvent event) {
            inspector.stop();
            WindowManager.removeWindow(window);
          }
        });
    if (IJ.getInstance() != null) {
      window.setIconImage(IJ.getInstance().getIconImage());
    }
    window.pack();
    Rectangle screen = GUI.getMaxWindowBounds(IJ.getInstance());
    window.setSize(
        Math.min(window.getWidth(), screen.width),
        Math.min(Math.max(window.getHeight(), 740), screen.height));
    GUI.centerOnImageJScreen(window);
    WindowManager.addWindow(window);
    inspector.focusMap();
    window.setVisible(true);
    return window;
  }
}
