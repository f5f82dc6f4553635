package org.fidmap.fiji.view.voxel;

import java.awt.Dimension;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import javax.swing.JTable;
import javax.swing.ListSelectionModel;
import javax.swing.SwingConstants;
import javax.swing.table.AbstractTableModel;
import javax.swing.table.DefaultTableCellRenderer;
import javax.swing.table.TableColumn;
import org.fidmap.fiji.widget.Look;
import org.fidmap.io.render.VoxelData;
import org.fidmap.mapping.LineQuantity;
import org.fidmap.mapping.NamedLine;
import org.fidmap.scan.Acquisition;
import org.fidmap.text.NumberText;
import org.jspecify.annotations.Nullable;

/** A row for each line of a voxel: its class, and its values ± their uncertainty. */
final class LineTable {
  private record Column(String title, int order, BiFunction<NamedLine, Acquisition, String> cell) {}

  private static final List<Column> COLUMNS =
      List.of(
          new Column("Line", 0, (line, facts) -> line.name()),
          new Column("Class", 0, (line, facts) -> line.line().lineClass().label()),
          measured(LineQuantity.PPM, LineQuantity.PPM_SD, 0),
          measured(LineQuantity.AMPLITUDE, LineQuantity.AMPLITUDE_SD, 0),
          new Column("CRLB (%)", 0, LineTable::crlbPercent),
          measured(LineQuantity.WIDTH, LineQuantity.WIDTH_SD, 1),
          measured(LineQuantity.BETA, LineQuantity.BETA_SD, 1),
          measured(LineQuantity.GAMMA, LineQuantity.GAMMA_SD, 2),
          measured(LineQuantity.DELTA, LineQuantity.DELTA_SD, 3),
          measured(LineQuantity.PHASE, LineQuantity.PHASE_SD, 0),
          measured(LineQuantity.FREQUENCY, LineQuantity.FREQUENCY_SD, 0));

  private @Nullable VoxelData voxel;
  private List<NamedLine> lines = List.of();
  private List<Column> columns = List.of();
  private boolean byProgram;
  private final Rows rows = new Rows();
  private final JTable table = Look.plain(new WideTable(rows));

  LineTable(Consumer<String> lineChosen) {
    table.setName("Lines table");
    style(table);
    table
        .getSelectionModel()
        .addListSelectionListener(
            event -> {
              if (!byProgram && table.getSelectedRow() >= 0) {
                lineChosen.accept(lines.get(table.getSelectedRow()).name());
              }
            });
  }

  static void style(JTable table) {
    DefaultTableCellRenderer cells = Look.plain(new DefaultTableCellRenderer());
    cells.setHorizontalAlignment(SwingConstants.CENTER);
    table.setRequestFocusEnabled(false);
    table.setDefaultRenderer(Object.class, cells);
    table.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    table.setRowHeight(20);
    table.setShowVerticalLines(false);
    table.setGridColor(Look.RULE);
    table.setFillsViewportHeight(true);
    table.getTableHeader().setFont(Look.SMALL);
    table.getTableHeader().setReorderingAllowed(false);
    table.setPreferredScrollableViewportSize(new Dimension(900, 140));
  }

  JTable component() {
    return table;
  }

  void display(@Nullable VoxelData data) {
    voxel = data;
    lines = data == null ? List.of() : data.fit().lines();
    int order = lines.stream().mapToInt(line -> line.line().order()).reduce(2, Math::max);
    columns = COLUMNS.stream().filter(column -> column.order() <= order).toList();
    byProgram = true;
    rows.fireTableStructureChanged();
    byProgram = false;
    for (int i = 0; i < columns.size(); i++) {
      int width = table.getFontMetrics(Look.SMALL).stringWidth(columns.get(i).title());
      for (int row = 0; row < lines.size(); row++) {
        width =
            Math.max(width, table.getFontMetrics(Look.TEXT).stringWidth(rows.getValueAt(row, i)));
      }
      TableColumn column = table.getColumnModel().getColumn(i);
      column.setPreferredWidth(width + 10);
    }
  }

  void highlight(String name) {
    byProgram = true;
    table.clearSelection();
    for (int row = 0; row < lines.size(); row++) {
      if (lines.get(row).name().equals(name)) {
        table.setRowSelectionInterval(row, row);
        table.scrollRectToVisible(table.getCellRect(row, 0, true));
      }
    }
    byProgram = false;
  }

  private static String crlbPercent(NamedLine line, Acquisition facts) {
    double percent = 100 * line.fit().sd().amplitude() / Math.abs(line.line().amplitude());
    return percent < 1000 ? NumberText.significant(percent, percent < 100 ? 2 : 3) : "> 999";
  }

  /** A column that is blank for lines below the given order, which lack the term. */
  private static Column measured(LineQuantity value, LineQuantity sd, int order) {
    return new Column(
        value.label() + " (" + value.unit() + ")",
        order,
        (line, facts) ->
            line.line().order() < order
                ? ""
                : NumberText.withUncertainty(value.of(line, facts), sd.of(line, facts)));
  }

  /** Scrolls sideways in a narrow window, where a table would cut digits off. */
  @SuppressWarnings("serial")
  private static final class WideTable extends JTable {
    WideTable(Rows rows) {
      super(rows);
    }

    @Override
    public boolean getScrollableTracksViewportWidth() {
      return getPreferredSize().width <= getParent().getWidth();
    }
  }

  @SuppressWarnings("serial")
  private final class Rows extends AbstractTableModel {
    @Override
    public int getRowCount() {
      return lines.size();
    }

    @Override
    public int getColumnCount() {
      return columns.size();
    }

    @Override
    public String getColumnName(int column) {
      return columns.get(column).title();
    }

    @Override
    public String getValueAt(int row, int column) {
      return voxel == null
          ? ""
          : columns.get(column).cell().apply(lines.get(row), voxel.acquisition());
    }
  }
}
