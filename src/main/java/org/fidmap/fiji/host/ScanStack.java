package org.fidmap.fiji.host;

import ij.VirtualStack;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.LinkedHashMap;
import java.util.Map;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Scan;

/**
 * A scan's planes, read on demand, in ImageJ's order: real and imaginary, then slices, then time
 * points, then frames. A plane takes one sample from every FID of a slice, so each pass over a
 * slice keeps a block of time points.
 */
final class ScanStack extends VirtualStack {
  private record Block(int z, int frame, int firstPoint) {}

  private final Scan scan;
  private final int pointsInBlock;
  private final Map<Block, float[][]> blocks = new LinkedHashMap<>();

  /** Keeps a block for each slice, in about this much memory together. */
  ScanStack(Scan scan, long cacheBytes) {
    super(scan.grid().nx(), scan.grid().ny());
    this.scan = scan;
    long fitting = cacheBytes / (2L * Float.BYTES * scan.grid().voxels());
    pointsInBlock = (int) Math.max(1, Math.min(points(), fitting));
    setBitDepth(32);
  }

  static long planes(Scan scan) {
    return 2L * scan.grid().nz() * scan.acquisition().axis().points() * scan.frames();
  }

  @Override
  public int getSize() {
    return (int) planes(scan);
  }

  @Override
  public int size() {
    return getSize();
  }

  @Override
  public String getSliceLabel(int n) {
    return n % 2 == 1 ? "real" : "imaginary";
  }

  @Override
  public ImageProcessor getProcessor(int n) {
    return new FloatProcessor(getWidth(), getHeight(), plane(n).clone());
  }

  /** The cached pixels of plane {@code n}, counted from 1. */
  synchronized float[] plane(int n) {
    int pair = (n - 1) / 2;
    int time = pair / scan.grid().nz();
    int point = time % points();
    int inBlock = point % pointsInBlock;
    Block block = new Block(pair % scan.grid().nz(), time / points(), point - inBlock);
    if (!blocks.containsKey(block) && blocks.size() >= scan.grid().nz()) {
      blocks.remove(blocks.keySet().iterator().next());
    }
    return blocks.computeIfAbsent(block, this::read)[2 * inBlock + (n - 1) % 2];
  }

  private float[][] read(Block block) {
    Grid grid = scan.grid();
    int count = Math.min(pointsInBlock, points() - block.firstPoint);
    int area = grid.nx() * grid.ny();
    float[][] planes = new float[2 * count][area];
    double[] real = new double[points()];
    double[] imaginary = new double[points()];
    for (int pixel = 0; pixel < area; pixel++) {
      scan.read(block.z * area + pixel, block.frame, real, imaginary);
      for (int i = 0; i < count; i++) {
        planes[2 * i][pixel] = (float) real[block.firstPoint + i];
        planes[2 * i + 1][pixel] = (float) imaginary[block.firstPoint + i];
      }
    }
    return planes;
  }

  private int points() {
    return scan.acquisition().axis().points();
  }
}
