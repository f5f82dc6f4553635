package org.fidmap.prior;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fidmap.signal.InputException;

/** Starts, bounds, fixed values and ties of named lines. Its ties are free of circles. */
public final class PriorTable {
  private final String source;
  private final List<String> names;
  private final Map<Quantity, List<Cell>> rows;
  private final Map<String, String> remarks;

  PriorTable(
      String source,
      List<String> names,
      Map<Quantity, List<Cell>> rows,
      Map<String, String> remarks) {
    this.source = source;
    this.names = List.copyOf(names);
    this.rows = Map.copyOf(rows);
    this.remarks = Map.copyOf(remarks);
  }

  /** The file's or the shipped table's name. */
  public String source() {
    return source;
  }

  public List<String> names() {
    return names;
  }

  /** The nucleus that a comment row {@code # nucleus: 31P} declares. */
  public Optional<String> nucleus() {
    return Optional.ofNullable(remarks.get(PriorParser.NUCLEUS));
  }

  /** Whether a comment row {@code # phase: first-order} lets the phase grow with frequency. */
  public boolean firstOrderPhase() {
    return "first-order".equalsIgnoreCase(remarks.get(PriorParser.PHASE));
  }

  /** The line that a comment row {@code # ratio-to: Cr} makes the default reference. */
  public Optional<String> ratioTo() {
    return Optional.ofNullable(remarks.get(PriorParser.RATIO_TO));
  }

  /**
   * One row, a line at a time, at a spectrometer frequency.
   *
   * @throws InputException if no value meets the bounds of all the lines that are tied together
   */
  public List<Knowledge> row(Quantity quantity, double mhz) {
    List<Cell> cells = cells(quantity);
    List<Tie> links = new ArrayList<>();
    Range[] ranges = new Range[cells.size()];
    for (int line = 0; line < ranges.length; line++) {
      links.add(toRoot(quantity, line, mhz));
      ranges[line] = cells.get(line).bounds();
    }
    for (int line = 0; line < ranges.length; line++) {
      Tie link = links.get(line);
      Cell cell = cells.get(line);
      Range narrowed =
          ranges[link.line()].within(cell.bounds().before(link.factor(), link.offset()));
      if (narrowed.isEmpty()) {
        narrowed = rounded(narrowed, quantity, line, link.line());
      }
      ranges[link.line()] = narrowed;
    }
    List<Knowledge> row = new ArrayList<>();
    for (Tie link : links) {
      Range range = ranges[link.line()];
      double start = range.clamp(cells.get(link.line()).start());
      row.add(new Knowledge(link.line(), link.factor(), link.offset(), start, range));
    }
    return row;
  }

  /** A refusal that points at a line's bounds. */
  public InputException refuse(Quantity quantity, int line, String cause) {
    return new InputException(
        source + ", " + cells(quantity).get(line).boundsPlace() + ": " + cause);
  }

  private List<Cell> cells(Quantity quantity) {
    return rows.getOrDefault(quantity, List.of());
  }

  private Tie toRoot(Quantity quantity, int line, double mhz) {
    List<Cell> cells = cells(quantity);
    int root = line;
    double factor = 1;
    double offset = 0;
    for (Tie tie = cells.get(root).tie(); tie != null; tie = cells.get(root).tie()) {
      offset += factor * tie.offsetAt(quantity, mhz);
      factor *= tie.factor();
      root = tie.line();
    }
    return new Tie(root, factor, offset, 0);
  }

  /** Limits that miss each other only by rounding meet in a point. */
  private Range rounded(Range crossed, Quantity quantity, int line, int root) {
    if (crossed.low() - crossed.high() <= 1e-12 * Math.abs(crossed.low())) {
      return Range.only(crossed.low());
    }
    throw refuse(
        quantity,
        line,
        "impossible bound: no "
            + quantity.label()
            + " of "
            + names.get(root)
            + " keeps all the lines tied to it within their bounds; widen or clear this one"
            + (quantity == Quantity.SHIFT
                ? " (an offset in Hz takes more ppm at a lower field)"
                : ""));
  }
}
