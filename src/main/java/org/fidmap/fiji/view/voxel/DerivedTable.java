package org.fidmap.fiji.view.voxel;

import java.util.List;
import java.util.stream.Stream;
import javax.swing.JTable;
import javax.swing.table.DefaultTableModel;
import org.fidmap.fiji.widget.Look;
import org.fidmap.mapping.Derived;
import org.fidmap.text.NumberText;

/**
 * A voxel's amounts, ratios and other derived values: a row for each metabolite, a column for each
 * kind.
 */
final class DerivedTable {

  private final JTable table = Look.plain(new JTable());

  DerivedTable() {
    table.setName("Derived table");
    LineTable.style(table);
    table.setEnabled(false);
  }

  JTable component() {
    return table;
  }

  void display(List<Derived> values) {
    List<String> rows = values.stream().map(DerivedTable::row).distinct().toList();
    List<String> columns =
        Stream.concat(Stream.of("Name"), values.stream().map(DerivedTable::column))
            .distinct()
            .toList();
    DefaultTableModel model = new DefaultTableModel(columns.toArray(), rows.size());
    for (Derived value : values) {
      int row = rows.indexOf(row(value));
      model.setValueAt(row(value), row, 0);
      model.setValueAt(
          NumberText.withUncertainty(value.value(), value.sd()),
          row,
          columns.indexOf(column(value)));
    }
    table.setModel(model);
  }

  private static String row(Derived value) {
    return value.name().split("/", 2)[0];
  }

  /** The leading space keeps Swing from taking a header for markup. */
  private static String column(Derived value) {
    String[] parts = value.name().split("/", 2);
    String kind =
        value
            .quantity()
            .replace("_mmol_per_kg", " (mmol/kg)")
            .replace("_mm", " (mM)")
            .replace('_', ' ');
    return (kind.equals("ph") ? " pH" : " " + kind) + (parts.length > 1 ? " to " + parts[1] : "");
  }
}
