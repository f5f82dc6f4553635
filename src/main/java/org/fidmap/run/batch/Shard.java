package org.fidmap.run.batch;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fidmap.signal.InputException;

/** Part {@code number} of {@code count} of a study, counted from 1: every count-th scan. */
public record Shard(int number, int count) {
  static final Shard WHOLE = new Shard(1, 1);

  /** From text such as {@code 3/8}. */
  public static Shard parse(String text) {
    Matcher match = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text);
    if (match.matches()) {
      Shard shard = new Shard(Integer.parseInt(match.group(1)), Integer.parseInt(match.group(2)));
      if (shard.number >= 1 && shard.number <= shard.count) {
        return shard;
      }
    }
    throw new InputException(
        "--shard: '" + text + "' is no part of a study; write I/N with I from 1 to N, as in 3/8");
  }

  boolean holds(int index) {
    return index % count == number - 1;
  }
}
