package org.fidmap.io.format.dicom;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.fidmap.io.format.dicom.DicomSeries.Member;
import org.fidmap.io.format.header.HeaderFacts;
import org.fidmap.io.format.header.HeaderKeys;
import org.fidmap.io.format.header.SlicePlane;
import org.fidmap.io.format.header.SlicePlane.Vector;
import org.fidmap.io.format.reader.FileHead;
import org.fidmap.io.format.reader.FormatReader;
import org.fidmap.io.format.reader.FrameAxes;
import org.fidmap.io.format.reader.Siblings;
import org.fidmap.io.format.reader.StoredScan;
import org.fidmap.io.format.storage.FidLoaders;
import org.fidmap.io.format.storage.FileBytes;
import org.fidmap.io.format.storage.SampleType;
import org.fidmap.io.format.storage.SizeLimits;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.FidLoader;
import org.fidmap.scan.Grid;
import org.fidmap.signal.InputException;

/** Spectroscopy in DICOM: one file, or one file for each slice or transient of a series. */
public final class DicomFormat implements FormatReader {
  private static final SampleType TYPE = SampleType.FLOAT_32;

  /** Other sequences may store water references or editing conditions among their transients. */
  private static final Set<String> PLAIN_SEQUENCES =
      Set.of("svs_se", "svs_st", "fid", "csi_se", "csi_st", "csi_fid");

  /** The stored slices of all files, in their order, and where each lies if that is known. */
  private record Slices(List<FidLoader> sources, List<Vector> positions) {}

  public static boolean isDicom(FileHead file) {
    return file.holds(128, "DICM");
  }

  @Override
  public boolean recognises(FileHead file) {
    if (!isDicom(file)) {
      return false;
    }
    HeaderKeys header = new HeaderKeys();
    boolean whole = true;
    try {
      DicomParser.parse(
          file.path(),
          header,
          part -> part.has(DicomTag.SOP_CLASS.name()) && !CsaScan.isKindOf(part));
    } catch (IOException | InputException e) {
      whole = false;
    }
    if (CsaScan.isKindOf(header)) {
      return !whole || !header.has(DicomParser.LENGTH) || CsaScan.isSpectroscopy(header);
    }
    return StandardScan.isKindOf(header) || (!whole && DicomScan.sopClass(header).isEmpty());
  }

  @Override
  public List<Path> members(Path file) throws IOException {
    return DicomSeries.around(file).members().stream().map(Member::file).toList();
  }

  @Override
  public StoredScan read(Path file) throws IOException {
    DicomSeries series = DicomSeries.around(file);
    List<Member> members = series.members();
    DicomScan scan = members.get(0).scan();
    HeaderFacts facts = scan.facts();
    reportDamaged(series, facts);
    int points = (int) scan.shape().points();
    int nx = (int) scan.shape().nx();
    int ny = (int) scan.shape().ny();
    Slices slices = slices(members);
    int count = slices.sources().size();
    SizeLimits.samples(points, nx, ny, 1, count);
    SlicePlane plane = scan.plane();
    SliceStack stack =
        slices.positions().size() == count
            ? SliceStack.of(slices.positions(), plane.normal())
            : SliceStack.inGivenOrder(count / members.size(), members.size(), plane);
    int nz = stack.places();
    SizeLimits.samples(points, nx, ny, nz, stack.slicesAtEach());
    Grid grid =
        nz > 1 && slices.positions().size() == count
            ? plane.at(stack.origin()).grid(nx, ny, nz, stack.step(), facts)
            : scan.grid(nx, ny, nz, facts);
    if (scan instanceof StandardScan && nx * ny > 1) {
      facts.warnOfOrientation("the voxel order and place of a grid in standard DICOM");
    }
    if (grid.voxels() > 1) {
      grid = grid.withExcited(scan.excited());
    }
    if (members.size() > 1) {
      facts.step("Joined " + members.size() + " files of one series.");
    }
    FidLoader source = scan.signed(stacked(slices.sources(), stack, nx * ny));
    int frames = stack.slicesAtEach();
    List<ExtraAxis> axes =
        members.size() == 1 || frames == 1
            ? scan.axes(frames, source, grid, facts)
            : seriesAxes(members, frames, source, grid, facts);
    return new StoredScan(facts, grid, frames == 1 ? List.of() : axes, points, source);
  }

  private static void reportDamaged(DicomSeries series, HeaderFacts facts) {
    for (Path file : series.damaged()) {
      if (series.members().size() > 1) {
        throw new InputException(
            Siblings.name(file)
                + " of the same series is damaged or cut short"
                + SizeLimits.REMEDY);
      }
      facts.warn("A damaged file of the same series lies in its folder and was left out.");
    }
  }

  private static Slices slices(List<Member> members) throws IOException {
    Slices slices = new Slices(new ArrayList<>(), new ArrayList<>());
    for (Member member : members) {
      DicomScan.Shape shape = member.scan().shape();
      int points = (int) shape.points();
      int voxels = (int) (shape.nx() * shape.ny());
      long sliceBytes = (long) TYPE.bytes * points * voxels;
      long offset = (long) member.header().number(DicomParser.OFFSET);
      long length = (long) member.header().number(DicomParser.LENGTH);
      // A file of one slice may count the frames of its whole series.
      int frames =
          length == sliceBytes && shape.frames() == members.size() ? 1 : (int) shape.frames();
      FileBytes bytes = FileBytes.of(member.file(), FileBytes.LARGEST_ON_HEAP / members.size());
      SizeLimits.requireBytes(
          member.file(), frames * sliceBytes, Math.min(length, bytes.size() - offset));
      for (int frame = 0; frame < frames; frame++) {
        long start = offset + frame * sliceBytes;
        slices
            .sources()
            .add(FidLoaders.packed(bytes, TYPE, ByteOrder.LITTLE_ENDIAN, start, points, voxels));
      }
      slices
          .positions()
          .addAll(
              frames == 1 ? List.of(member.scan().plane().position()) : member.scan().positions());
    }
    return slices;
  }

  private static FidLoader stacked(List<FidLoader> sources, SliceStack stack, int inPlane) {
    return (voxel, frame, real, imaginary) ->
        sources
            .get(stack.slices().get(voxel / inPlane).get(frame))
            .read(voxel % inPlane, 0, real, imaginary);
  }

  private static List<Double> contrast(HeaderFacts facts) {
    return List.of(
        facts.echoTime,
        facts.repetitionTime,
        facts.mixingTime,
        facts.inversionTime,
        facts.flipAngle);
  }

  private static List<ExtraAxis> seriesAxes(
      List<Member> members, int frames, FidLoader source, Grid grid, HeaderFacts facts) {
    DicomScan scan = members.get(0).scan();
    if (!PLAIN_SEQUENCES.contains(scan.sequence().replace("*", ""))
        || members.stream().map(member -> contrast(member.scan().facts())).distinct().count() > 1) {
      return FrameAxes.doubtful(frames, "transients", "they may be more than repeats", facts);
    }
    return FrameAxes.repeats(
        frames, "transients", source, grid, (int) scan.shape().points(), facts);
  }
}
