package org.fidmap.fiji.view.voxel;

import java.awt.Cursor;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.awt.image.BufferedImage;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import javax.swing.JComponent;
import org.fidmap.fiji.widget.Look;
import org.fidmap.io.chart.Box;
import org.fidmap.io.chart.Chart;
import org.fidmap.io.chart.Java2dSurface;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.io.render.Domain;
import org.fidmap.io.render.FitChart;
import org.fidmap.io.render.Layer;
import org.fidmap.io.render.Traces;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.Role;
import org.fidmap.text.NumberText;
import org.jspecify.annotations.Nullable;

/** The plot itself, with zooming. A zoom lasts from voxel to voxel, so that they compare. */
@SuppressWarnings("serial")
final class PlotCanvas extends JComponent {
  private static final int CLICK_REACH = 25;
  private static final int SHORTEST_DRAG = 5;

  private final Set<Layer> layers = EnumSet.allOf(Layer.class);

  /** One for shifts and one for times, by {@link Domain#spectral}. */
  private final Map<Boolean, DisplayRange> zooms = new HashMap<>();

  private @Nullable Traces traces;
  private @Nullable DisplayRange usualShifts;
  private String chosenLine = "";
  private Consumer<String> lineListener = name -> {};
  private @Nullable BufferedImage picture;
  private List<Object> pictured = List.of();
  private boolean stale;
  private int pointer = -1;
  private int dragStart = -1;

  PlotCanvas() {
    setName("Plot");
    setPreferredSize(new Dimension(620, 280));
    setCursor(Cursor.getPredefinedCursor(Cursor.CROSSHAIR_CURSOR));
    Mouse mouse = new Mouse();
    addMouseListener(mouse);
    addMouseMotionListener(mouse);
    addMouseWheelListener(mouse);
  }

  void setTraces(@Nullable Traces others) {
    traces = others;
    stale = false;
    repaint();
  }

  /** Pales the curves until others come. */
  void markStale() {
    stale = true;
    repaint();
  }

  void setLayer(Layer layer, boolean shown) {
    if (shown) {
      layers.add(layer);
    } else {
      layers.remove(layer);
    }
    repaint();
  }

  void setUsualShifts(DisplayRange shifts) {
    usualShifts = shifts;
  }

  void highlight(String line) {
    chosenLine = line;
    repaint();
  }

  void onLineClicked(Consumer<String> listener) {
    lineListener = listener;
  }

  /** The part of the axis in view. */
  private DisplayRange window(Traces shown) {
    boolean spectral = shown.domain().spectral();
    return zooms.getOrDefault(
        spectral, spectral && usualShifts != null ? usualShifts : shown.ofInterest());
  }

  private Chart chart(Traces shown) {
    return FitChart.of(shown, layers, chosenLine, window(shown));
  }

  private Box box() {
    return new Box(0, 0, getWidth(), getHeight());
  }

  /** The place on the axis under a pixel column. */
  private double place(Traces shown, double pixel) {
    Chart axes = FitChart.of(shown, Set.of(), "", window(shown));
    Box area = axes.plotArea(box());
    return axes.x().value((pixel - area.x()) / area.width());
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    Graphics2D g = Look.smooth(graphics);
    g.setColor(Look.PAPER);
    g.fillRect(0, 0, getWidth(), getHeight());
    if (traces != null && !traces.all().isEmpty()) {

      g.drawImage(
          picture(traces, g.getTransform().getScaleX()), 0, 0, getWidth(), getHeight(), null);
      g.setColor(Look.FAINT_INK);
      Look.text(g, "Drag to zoom, double-click to reset", getWidth() - 14, getHeight() - 6, 1);
      if (pointer >= 0) {
        String unit = traces.domain().spectral() ? " ppm" : " ms";
        Look.text(
            g, NumberText.significant(place(traces, pointer), 4) + unit, 58, getHeight() - 6, 0);
      }

      if (stale) {
        g.setColor(Look.translucent(Look.PAPER, 170));
        g.fillRect(0, 0, getWidth(), getHeight());
      }
      if (dragStart >= 0 && pointer >= 0) {
        g.setColor(Look.translucent(Look.INK, 30));
        g.fillRect(Math.min(dragStart, pointer), 0, Math.abs(pointer - dragStart), getHeight());
      }
    }
    g.dispose();
  }

  /** Smooth curves are slow to draw on an X server, and a moving pointer changes none of them. */
  private BufferedImage picture(Traces shown, double scale) {
    List<Object> state =
        List.of(shown, Set.copyOf(layers), chosenLine, window(shown), getSize(), scale);
    if (picture == null || !state.equals(pictured)) {
      int width = (int) Math.ceil(scale * getWidth());
      picture =
          new BufferedImage(
              width, (int) Math.ceil(scale * getHeight()), BufferedImage.TYPE_INT_RGB);
      Graphics2D g = Look.smooth(picture.getGraphics());
      g.setColor(Look.PAPER);
      g.fillRect(0, 0, width, picture.getHeight());
      g.scale(scale, scale);
      chart(shown).draw(new Java2dSurface(g), box());
      g.dispose();
      pictured = state;
    }
    return picture;
  }

  private void zoom(Traces shown, double one, double other) {
    DisplayRange whole = shown.whole();
    double low = Math.max(whole.low(), Math.min(one, other));
    double high = Math.min(whole.high(), Math.max(one, other));
    if (low < high && Math.abs(shown.index(high) - shown.index(low)) >= 4) {
      zooms.put(shown.domain().spectral(), new DisplayRange(low, high));
    }
  }

  private void chooseLineNear(Traces shown, int pixel) {
    double clicked = place(shown, pixel);
    double nearest = Math.abs(place(shown, pixel + CLICK_REACH) - clicked);
    String name = null;
    for (Traces.Trace trace : shown.all()) {
      NamedLine line = trace.line();
      if (line != null
          && line.role() != Role.BASELINE
          && Math.abs(line.ppm() - clicked) < nearest) {
        nearest = Math.abs(line.ppm() - clicked);
        name = line.name();
      }
    }
    if (name != null) {
      lineListener.accept(name);
    }
  }

  private final class Mouse extends MouseAdapter {
    @Override
    public void mouseMoved(MouseEvent event) {
      pointer = Math.max(0, event.getX());
      repaint();
    }

    @Override
    public void mouseDragged(MouseEvent event) {
      mouseMoved(event);
    }

    @Override
    public void mouseExited(MouseEvent event) {
      pointer = -1;
      repaint();
    }

    @Override
    public void mousePressed(MouseEvent event) {
      dragStart = event.getX();
      mouseMoved(event);
    }

    @Override
    public void mouseReleased(MouseEvent event) {
      if (traces != null && dragStart >= 0) {
        if (Math.abs(event.getX() - dragStart) >= SHORTEST_DRAG) {

          zoom(traces, place(traces, dragStart), place(traces, event.getX()));
        } else if (event.getClickCount() > 1) {
          zooms.remove(traces.domain().spectral());
        } else if (traces.domain().spectral()) {
          chooseLineNear(traces, event.getX());
        }
      }
      dragStart = -1;
      repaint();
    }

    @Override
    public void mouseWheelMoved(MouseWheelEvent event) {
      if (traces != null) {
        double centre = place(traces, event.getX());
        double factor = Math.pow(1.25, event.getPreciseWheelRotation());
        DisplayRange now = window(traces);
        zoom(
            traces,
            centre + factor * (now.low() - centre),
            centre + factor * (now.high() - centre));
        repaint();
      }
    }
  }
}
