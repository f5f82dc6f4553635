package org.fidmap.io.chart;

import java.util.List;

/** Something that lays itself out in whatever box it is given. */
public interface Drawing {
  void draw(Surface surface, Box box);

  /** Drawings in equal cells, row by row. */
  static Drawing grid(List<? extends Drawing> cells, int columns) {
    int rows = (cells.size() + columns - 1) / columns;
    return (surface, box) -> {
      double width = box.width() / columns;
      double height = box.height() / rows;
      for (int i = 0; i < cells.size(); i++) {
        int row = i / columns;
        cells
            .get(i)
            .draw(
                surface,
                new Box(box.x() + i % columns * width, box.y() + row * height, width, height));
      }
    };
  }
}
