package org.fidmap.basis;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.StringTokenizer;
import org.fidmap.basis.SpinSystem.Coupling;
import org.fidmap.basis.SpinSystem.Heteronucleus;

/**
 * A molecule of spin-systems.txt, which gives the sources and explains its own layout.
 *
 * @param ppm the shift of the main resonance
 * @param protons how many resonate there
 */
record Metabolite(String name, double ppm, double protons, List<SpinSystem> systems) {
  static final List<Metabolite> ALL = load();

  private static List<Metabolite> load() {
    try (InputStream in = Metabolite.class.getResourceAsStream("spin-systems.txt")) {
      String text = new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
      List<Metabolite> all = new ArrayList<>();
      for (String line : text.lines().toList()) {
        if (!line.isBlank() && !line.startsWith("#")) {
          add(new StringTokenizer(line), all);
        }
      }
      return List.copyOf(all);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void add(StringTokenizer words, List<Metabolite> all) {
    String key = words.nextToken();
    if (key.equals("molecule")) {
      all.add(new Metabolite(words.nextToken(), number(words), number(words), new ArrayList<>()));
      return;
    }
    List<SpinSystem> systems = all.get(all.size() - 1).systems();
    if (key.equals("group")) {
      systems.add(
          new SpinSystem(
              words.nextToken(),
              number(words),
              new ArrayList<>(),
              new ArrayList<>(),
              new ArrayList<>()));
      return;
    }
    SpinSystem system = systems.get(systems.size() - 1);
    while (words.hasMoreTokens()) {
      switch (key) {
        case "ppm" -> system.shifts().add(number(words));
        case "J" -> system.couplings().add(coupling(words.nextToken(), number(words)));
        case "14N" -> system.heteronuclei().add(heteronucleus(3, words, system));
        case "31P" -> system.heteronuclei().add(heteronucleus(2, words, system));
        default -> throw new IllegalStateException("spin-systems.txt has the key " + key);
      }
    }
  }

  private static Coupling coupling(String pair, double hz) {
    return new Coupling(pair.charAt(0) - '1', pair.charAt(2) - '1', hz);
  }

  private static Heteronucleus heteronucleus(int states, StringTokenizer words, SpinSystem system) {
    List<Double> hz = new ArrayList<>(Collections.nCopies(system.shifts().size(), 0.0));
    while (words.hasMoreTokens()) {
      hz.set(Integer.parseInt(words.nextToken()) - 1, number(words));
    }
    return new Heteronucleus(states, hz);
  }

  private static double number(StringTokenizer words) {
    return Double.parseDouble(words.nextToken());
  }
}
