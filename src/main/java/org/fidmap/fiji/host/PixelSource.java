package org.fidmap.fiji.host;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import org.fidmap.scan.FidSource;

/** FIDs from an image's planes. It shares the pixels of a 32-bit image, and calibrates others. */
final class PixelSource implements FidSource {
  private final int area;
  private final int slices;
  private final float[][] real;
  private final float[][] imaginary;

  /** Where frames follow one another along the FID's axis, a FID is a run of its points. */
  PixelSource(Layout layout) {
    area = layout.real().getWidth() * layout.real().getHeight();
    slices = layout.slices();
    real = planes(layout, layout.real(), 0);
    imaginary = planes(layout, layout.imaginary(), 1);
  }

  @Override
  public void read(int voxel, int frame, double[] re, double[] im) {
    int pixel = voxel % area;
    int plane = frame * re.length * slices + voxel / area;
    for (int n = 0; n < re.length; n++, plane += slices) {
      re[n] = real[plane][pixel];
      im[n] = imaginary[plane][pixel];
    }
  }

  private static float[][] planes(Layout layout, ImagePlus image, int part) {
    float[][] planes = new float[layout.slices() * layout.points() * layout.frames()][];
    float[] calibration = image.getCalibration().getCTable();
    int next = 0;
    for (int frame = 0; frame < layout.frames(); frame++) {
      for (int point = 0; point < layout.points(); point++) {
        for (int slice = 0; slice < layout.slices(); slice++) {
          ImageProcessor plane =
              image.getStack().getProcessor(layout.plane(part, point, slice, frame));
          plane.setCalibrationTable(calibration);
          planes[next++] = (float[]) plane.convertToFloat().getPixels();
        }
      }
    }
    return planes;
  }
}
