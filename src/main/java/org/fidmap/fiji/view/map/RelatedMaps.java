package org.fidmap.fiji.view.map;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.io.render.MapEntry.Subject;
import org.fidmap.mapping.LineQuantity;
import org.fidmap.prior.Multiplets;
import org.fidmap.signal.InputException;

/** Finds the way from one map to another of the same metabolite, such as from tNAA to β of NAA. */
final class RelatedMaps {

  /** A sum of molecules has no shape of its own, so that of its largest member stands for it. */
  private static final Map<String, String> LARGEST_MEMBERS =
      Map.of("tNAA", "NAA", "tCr", "Cr", "tCho", "Cho", "Glx", "Glu", "mI+Gly", "mI");

  private final MapCatalogue catalogue;
  private final Map<Subject, List<MapEntry>> bySubject = new LinkedHashMap<>();

  RelatedMaps(MapCatalogue catalogue) {
    this.catalogue = catalogue;
    for (MapEntry entry : catalogue.entries()) {
      bySubject.computeIfAbsent(entry.subject(), subject -> new ArrayList<>()).add(entry);
    }
  }

  List<Subject> subjects() {
    return List.copyOf(bySubject.keySet());
  }

  /** A subject's own maps. It may be a ratio that was made after the fit. */
  List<MapEntry> of(Subject subject) {
    List<MapEntry> listed = bySubject.get(subject);
    return listed != null ? listed : catalogue.entriesOf(subject.name());
  }

  /**
   * The subject's map of a quantity, or else that of the line which gives the subject its shape.
   */
  Optional<MapEntry> find(Subject subject, String key) {
    return Stream.concat(Stream.of(subject), line(subject).stream())
        .flatMap(candidate -> of(candidate).stream())
        .filter(entry -> role(entry.key()).equals(role(key)))
        .findFirst();
  }

  /** The line itself, or the largest member of a sum, or that of a ratio's numerator. */
  Optional<Subject> line(Subject subject) {
    if (subject.isLine()) {
      return Optional.of(subject);
    }
    String metabolite = metabolite(subject);
    String largest = LARGEST_MEMBERS.getOrDefault(metabolite, metabolite);
    return bySubject.keySet().stream()
        .filter(Subject::isLine)
        .filter(
            line ->
                line.name().equals(metabolite)
                    || line.name().equals(largest)
                    || Multiplets.stem(line.name()).replaceFirst("_$", "").equals(metabolite))
        .findFirst();
  }

  /** The ratios of a subject to each main metabolite that it can be divided by. */
  Map<String, MapEntry> ratios(Subject subject) {
    Map<String, MapEntry> ratios = new LinkedHashMap<>();
    String above = metabolite(subject);
    for (MapEntry size : catalogue.mainSizes()) {
      String below = metabolite(size.subject());
      if (subject.size() != null && !below.equals(above)) {
        ratio(above + "/" + below).ifPresent(ratio -> ratios.put(below, ratio));
      }
    }
    return ratios;
  }

  private Optional<MapEntry> ratio(String name) {
    try {
      return Optional.of(catalogue.ratio(name).get(0));
    } catch (InputException unlikeParts) {
      return Optional.empty();
    }
  }

  /** A derived value's name goes on with its divisor or its quantity: NAA/Cr ratio, tNAA amount. */
  private static String metabolite(Subject subject) {
    return subject.isLine() ? subject.name() : subject.name().split("[/ ]", 2)[0];
  }

  /** A derived value plays the part of an amplitude. */
  static String role(String key) {
    return key.replace(MapCatalogue.DERIVED_VALUE, LineQuantity.AMPLITUDE.key());
  }
}
