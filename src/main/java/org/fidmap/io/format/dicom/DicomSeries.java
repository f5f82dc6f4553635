package org.fidmap.io.format.dicom;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fidmap.io.format.header.HeaderFacts;
import org.fidmap.io.format.header.HeaderKeys;
import org.fidmap.io.format.header.SlicePlane;
import org.fidmap.io.format.reader.FileHead;
import org.fidmap.io.format.reader.Siblings;
import org.fidmap.io.format.storage.SizeLimits;
import org.fidmap.signal.InputException;

/**
 * The DICOM files in one folder that make one scan, in the order of their instance numbers.
 *
 * @param damaged files of the same series whose header cannot be read
 */
record DicomSeries(List<Member> members, List<Path> damaged) {
  /** One file, with its header. */
  record Member(Path file, HeaderKeys header, DicomScan scan) {
    static Member read(Path file, HeaderKeys header) {
      if (!header.has(DicomParser.LENGTH)) {
        throw new InputException("the DICOM file ends before its samples" + SizeLimits.REMEDY);
      }
      DicomScan scan = DicomScan.of(header);
      DicomScan.Shape shape = scan.shape();
      SizeLimits.samples(shape.points(), shape.nx(), shape.ny(), 1, shape.frames());
      return new Member(file, header, scan);
    }

    double instance() {
      return header.number(DicomTag.INSTANCE.name());
    }

    /** The same for copies of a file. */
    private List<Object> identity() {
      return List.of(
          header.text(DicomTag.SOP_INSTANCE.name()), instance(), scan.plane().position());
    }

    private boolean belongsWith(Member other) {
      DicomScan.Shape shape = scan.shape();
      SlicePlane plane = scan.plane();
      SlicePlane theirs = other.scan.plane();
      HeaderFacts facts = scan.facts();
      HeaderFacts others = other.scan.facts();
      return shape.equals(other.scan.shape())
          && DicomScan.sopClass(header).equals(DicomScan.sopClass(other.header))
          && facts.nucleus.equals(others.nucleus)
          && Double.compare(facts.dwell, others.dwell) == 0
          && plane.row().isNear(theirs.row(), 1e-3)
          && plane.column().isNear(theirs.column(), 1e-3)
          && !(Math.abs(plane.dx() - theirs.dx()) + Math.abs(plane.dy() - theirs.dy()) > 1e-3)
          && (shape.nx() * shape.ny() > 1
              || plane.position().isNear(theirs.position(), SliceStack.SAME_PLACE));
    }
  }

  static DicomSeries around(Path file) throws IOException {
    HeaderKeys own = new HeaderKeys();
    DicomParser.parse(file, own, header -> false);
    Member given = Member.read(file, own);
    Map<List<Object>, Member> found = new HashMap<>(Map.of(given.identity(), given));
    List<Path> damaged = new ArrayList<>();
    String key = DicomTag.SERIES.name();
    for (Path other : own.has(key) ? Siblings.of(file) : List.<Path>of()) {
      HeaderKeys header = new HeaderKeys();
      try {
        if (!other.equals(file) && DicomFormat.isDicom(new FileHead(other))) {
          DicomParser.parse(other, header, part -> part.has(key) && !isOfSeries(part, own));
        }
        if (isOfSeries(header, own)) {
          Member member = Member.read(other, header);
          if (member.belongsWith(given)) {
            found.putIfAbsent(member.identity(), member);
          }
        }
      } catch (IOException | InputException e) {
        if (isOfSeries(header, own)) {
          damaged.add(other);
        }
      }
    }
    List<Member> members = new ArrayList<>(found.values());
    members.sort(Comparator.comparingDouble(Member::instance).thenComparing(Member::file));
    return new DicomSeries(members, damaged);
  }

  private static boolean isOfSeries(HeaderKeys header, HeaderKeys other) {
    return header.text(DicomTag.SERIES.name()).equals(other.text(DicomTag.SERIES.name()));
  }
}
