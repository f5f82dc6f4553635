package org.fidmap.prior;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The rule that a trailing number marks a member of a multiplet: BATP, BATP2, BATP3. */
public final class Multiplets {
  private Multiplets() {}

  /** The name without its trailing number. */
  public static String stem(String name) {
    int end = name.length();
    while (end > 0 && Character.isDigit(name.charAt(end - 1))) {
      end--;
    }
    boolean decimals = end > 0 && name.charAt(end - 1) == '.';
    return end == 0 || decimals ? name : name.substring(0, end);
  }

  /** The places of the names, by their multiplet's name. A lone line keeps its whole name. */
  public static Map<String, List<Integer>> group(List<String> names) {
    Map<String, List<Integer>> byStem = new LinkedHashMap<>();
    for (int place = 0; place < names.size(); place++) {
      byStem.computeIfAbsent(stem(names.get(place)), stem -> new ArrayList<>()).add(place);
    }
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    byStem.forEach(
        (stem, places) -> groups.put(places.size() > 1 ? stem : names.get(places.get(0)), places));
    return groups;
  }
}
