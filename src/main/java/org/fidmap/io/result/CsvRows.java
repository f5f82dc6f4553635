package org.fidmap.io.result;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gathers rows of a table as UTF-8, with commas and decimal points in every locale. */
public final class CsvRows {
  private final Map<String, byte[]> encoded = new HashMap<>();
  private byte[] bytes = new byte[1 << 12];
  private int length;

  /** Adds a cell of text, which no spreadsheet will run as a formula. */
  public CsvRows text(String text) {
    byte[] cell = encoded.get(text);
    if (cell == null) {
      cell = CellText.encode(text);
      encoded.put(text, cell);
    }
    return cells(cell);
  }

  /** Adds a number with ten significant digits; a whole number has no decimals. */
  public CsvRows number(double value) {
    return numbers(new double[] {value});
  }

  /** Adds several numbers, which is quicker than one at a time. */
  CsvRows numbers(double[] values) {
    reserve(values.length * (DecimalText.LONGEST + 1));
    length = DecimalText.putCells(values, bytes, length);
    return this;
  }

  /** Adds cells that are already as they stand in the file, without a last comma. */
  CsvRows cells(byte[] cells) {
    reserve(cells.length);
    System.arraycopy(cells, 0, bytes, length, cells.length);
    length += cells.length;
    bytes[length++] = ',';
    return this;
  }

  /** Ends a row of at least one cell. */
  public void endRow() {
    bytes[length - 1] = '\n';
  }

  /** Adds a whole row of text. */
  public CsvRows row(List<String> cells) {
    for (String cell : cells) {
      text(cell);
    }
    endRow();
    return this;
  }

  /** The rows so far. */
  public byte[] toBytes() {
    return Arrays.copyOf(bytes, length);
  }

  /** Writes the rows and forgets them. */
  public void drainTo(OutputStream out) throws IOException {
    out.write(bytes, 0, length);
    length = 0;
    encoded.clear();
  }

  private void reserve(int cell) {
    if (length + cell >= bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (length + cell));
    }
  }
}
