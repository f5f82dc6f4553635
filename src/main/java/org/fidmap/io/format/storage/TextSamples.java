package org.fidmap.io.format.storage;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteOrder;
import org.fidmap.scan.FidLoader;
import org.fidmap.signal.InputException;
import org.fidmap.text.TextLines;

/** Collects the values of a text format, real and imaginary in turn. */
public final class TextSamples implements Closeable {
  private static final long MOST_VALUES = 1L << 28;

  private final SampleSpool spool = new SampleSpool();
  private long values;
  private double largestBeforeLast;
  private double last;

  /** The fault of a line. It is not quoted, since a misplaced header line may name the patient. */
  public static InputException badLine(TextLines lines, String expected) {
    return new InputException(
        "line "
            + lines.number()
            + " is not "
            + expected
            + "; mend the line, or export the file again");
  }

  public void add(double value) throws IOException {
    if (++values > MOST_VALUES) {
      throw new InputException(
          "it has over " + MOST_VALUES / 2 + " samples, the limit for text; save it as NIfTI-MRS");
    }
    largestBeforeLast = Math.max(largestBeforeLast, last);
    last = Math.abs(value);
    spool.add(value);
  }

  /** The number of whole samples so far. */
  public long count() {
    return values / 2;
  }

  /** The samples, as so many FIDs of so many points. */
  public FidLoader finish(double points, double fids) throws IOException {
    long announced = SizeLimits.samples(points, 1, 1, 1, fids);
    if (values != 2 * announced) {
      throw new InputException(
          "it holds "
              + values
              + " values where "
              + 2 * announced
              + " are needed, so it is cut short or damaged"
              + SizeLimits.REMEDY);
    }
    // 5.2e-05 cut to 5.2 is still a number.
    if (values > 32 && last > 10 * largestBeforeLast) {
      throw new InputException(
          "its last value dwarfs all others, so the file is cut inside that number"
              + SizeLimits.REMEDY);
    }
    return FidLoaders.packed(
        spool.finish(), SampleType.FLOAT_64, ByteOrder.BIG_ENDIAN, 0, (int) points, 1);
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
