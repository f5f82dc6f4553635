package org.fidmap.fiji.view.inspect;

import java.awt.AlphaComposite;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Polygon;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.BitSet;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.UIManager;
import org.fidmap.fiji.view.map.MapLayer;
import org.fidmap.fiji.widget.Look;
import org.fidmap.io.anatomy.Geometry;
import org.fidmap.scan.Grid;
import org.jspecify.annotations.Nullable;

/**
 * One slice of a map with sharp voxels, laid out as ImageJ shows it. A click chooses a voxel and a
 * drag a block of them; with Shift they join the region, or a clicked one leaves it.
 */
@SuppressWarnings("serial")
final class MapCanvas extends JComponent {
  private static final int MARGIN = 18;

  private final Grid grid;
  private final VoxelSelection place;
  private @Nullable MapLayer layer;
  private List<BufferedImage> backdrops = List.of();
  private float opacity = 1;
  private @Nullable BitSet dragged;

  MapCanvas(Grid grid, VoxelSelection place) {
    this.grid = grid;
    this.place = place;
    setName("Map");
    setFocusable(true);
    setPreferredSize(new Dimension(400, 400));
    Mouse mouse = new Mouse();
    addMouseListener(mouse);
    addMouseMotionListener(mouse);
    addMouseWheelListener(mouse);
    place.onChange(this::repaint);
  }

  void setLayer(MapLayer other) {
    layer = other;
    repaint();
  }

  /** Pictures to draw under the slices, or none. */
  void setBackdrops(List<BufferedImage> pictures) {
    backdrops = pictures;
    repaint();
  }

  void setOpacity(float share) {
    opacity = share;
    repaint();
  }

  /** Where a voxel of the current slice is drawn. */
  Rectangle cell(int x, int y) {
    Rectangle area = area();
    int left = area.x + x * area.width / grid.nx();
    int top = area.y + y * area.height / grid.ny();
    return new Rectangle(
        left,
        top,
        area.x + (x + 1) * area.width / grid.nx() - left,
        area.y + (y + 1) * area.height / grid.ny() - top);
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    Graphics2D g = Look.smooth(graphics);
    Rectangle area = area();
    g.setColor(UIManager.getColor("Label.foreground"));
    if (grid.located()) {
      Look.sides(g, area, Geometry.sides(grid, 0), Geometry.sides(grid, 1));
    }
    g.setColor(Color.GRAY);
    g.drawRect(area.x - 1, area.y - 1, area.width + 1, area.height + 1);
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
    if (backdrops.isEmpty()) {
      g.setPaint(Look.chequers());
      g.fill(area);
    } else {
      g.setRenderingHint(
          RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
      g.drawImage(backdrops.get(place.slice()), area.x, area.y, area.width, area.height, null);
      g.setComposite(AlphaComposite.SrcOver.derive(opacity));
    }
    for (int y = 0; layer != null && y < grid.ny(); y++) {
      for (int x = 0; x < grid.nx(); x++) {
        g.setColor(new Color(layer.argb(place.index(grid.index(x, y, place.slice()))), true));
        g.fill(cell(x, y));
      }
    }
    g.setComposite(AlphaComposite.SrcOver);
    drawExcitedVolume(g, area);
    Shape outline = outline();
    g.setColor(Color.BLACK);
    g.setStroke(new BasicStroke(4));
    g.draw(outline);
    g.setColor(Color.WHITE);
    g.setStroke(new BasicStroke(2));
    g.draw(outline);
    g.dispose();
  }

  private void drawExcitedVolume(Graphics2D g, Rectangle area) {
    Polygon corners = new Polygon();
    for (double[] at :
        grid.excited().map(box -> box.outline(grid, place.slice())).orElse(List.of())) {
      corners.addPoint(
          area.x + (int) Math.round((at[0] + 0.5) * area.width / grid.nx()),
          area.y + (int) Math.round((at[1] + 0.5) * area.height / grid.ny()));
    }
    g.setColor(Look.EXCITED_VOLUME);
    g.draw(corners);
  }

  /** The edges between chosen voxels and others. */
  private Shape outline() {
    BitSet chosen = dragged != null ? dragged : chosen();
    Path2D edges = new Path2D.Double();
    for (int y = 0; y <= grid.ny(); y++) {
      for (int x = 0; x <= grid.nx(); x++) {
        if (holds(chosen, x, y) != holds(chosen, x - 1, y)) {
          Rectangle cell = cell(x, y);
          edges.append(new Line2D.Double(cell.x, cell.y, cell.x, cell.getMaxY()), false);
        }
        if (holds(chosen, x, y) != holds(chosen, x, y - 1)) {
          Rectangle cell = cell(x, y);
          edges.append(new Line2D.Double(cell.x, cell.y, cell.getMaxX(), cell.y), false);
        }
      }
    }
    return edges;
  }

  private BitSet chosen() {
    BitSet chosen = place.region();
    if (chosen.isEmpty()) {
      chosen.set(place.voxel());
    }
    return chosen;
  }

  private boolean holds(BitSet voxels, int x, int y) {
    boolean inside = x >= 0 && x < grid.nx() && y >= 0 && y < grid.ny();
    return inside && voxels.get(grid.index(x, y, place.slice()));
  }

  /** As large as fits, in the voxels' true proportions unless they are extreme. */
  private Rectangle area() {
    double shape = grid.affine().voxelSize(0) / grid.affine().voxelSize(1);
    double aspect = (shape >= 0.25 && shape <= 4 ? shape : 1) * grid.nx() / grid.ny();
    double width = Math.min(getWidth() - 2.0 * MARGIN, (getHeight() - 2.0 * MARGIN) * aspect);
    int w = (int) Math.max(1, width);
    int h = (int) Math.max(1, width / aspect);
    return new Rectangle((getWidth() - w) / 2, (getHeight() - h) / 2, w, h);
  }

  /** The voxel under a point, or the nearest. */
  private int voxelAt(Point point) {
    Rectangle area = area();
    int x = ((point.x - area.x + 1) * grid.nx() - 1) / area.width;
    int y = ((point.y - area.y + 1) * grid.ny() - 1) / area.height;
    return grid.index(
        VoxelSelection.within(x, grid.nx()), VoxelSelection.within(y, grid.ny()), place.slice());
  }

  private final class Mouse extends MouseAdapter {
    private int start = -1;

    @Override
    public void mousePressed(MouseEvent event) {
      requestFocusInWindow();
      start = area().contains(event.getPoint()) ? voxelAt(event.getPoint()) : -1;
      mouseDragged(event);
    }

    @Override
    public void mouseDragged(MouseEvent event) {
      if (start >= 0) {
        dragged = block(event);
        repaint();
      }
    }

    @Override
    public void mouseReleased(MouseEvent event) {
      if (start >= 0) {
        BitSet voxels = block(event);
        if (voxels.cardinality() > 1) {
          place.set(voxelAt(event.getPoint()), place.frame(), voxels);
        } else {
          place.set(voxels.isEmpty() ? start : voxels.nextSetBit(0), place.frame(), new BitSet());
        }
      }
      start = -1;
      dragged = null;
      repaint();
    }

    @Override
    public void mouseWheelMoved(MouseWheelEvent event) {
      if (start < 0) {
        place.setSlice(place.slice() + event.getWheelRotation());
      }
    }

    private BitSet block(MouseEvent event) {
      int end = voxelAt(event.getPoint());
      BitSet voxels = event.isShiftDown() ? chosen() : new BitSet();
      if (start == end) {
        voxels.flip(end);
        return voxels;
      }
      int left = Math.min(grid.x(start), grid.x(end));
      int right = Math.max(grid.x(start), grid.x(end));
      for (int y = grid.y(Math.min(start, end)); y <= grid.y(Math.max(start, end)); y++) {
        voxels.set(grid.index(left, y, grid.z(end)), grid.index(right, y, grid.z(end)) + 1);
      }
      return voxels;
    }
  }
}
