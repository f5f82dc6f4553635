package org.fidmap.mapping;

import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fidmap.estimate.Correlations;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.FittedLine;
import org.fidmap.signal.Line;
import org.fidmap.signal.Multiplet;

/** A voxel's result as bytes, without loss. They never outlive the process. */
final class VoxelCodec {
  private static final List<Status> STATUSES = List.of(Status.values());
  private static final List<Role> ROLES = List.of(Role.values());
  private static final List<Decision.Step> STEPS = List.of(Decision.Step.values());

  private VoxelCodec() {}

  static byte[] encode(VoxelFit fit) {
    return encode(fit, 256 + 512 * fit.lines().size());
  }

  private static byte[] encode(VoxelFit fit, int room) {
    ByteBuffer out = ByteBuffer.allocate(room);
    try {
      put(out, fit);
    } catch (BufferOverflowException e) {
      return encode(fit, 4 * room);
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  static VoxelFit decode(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    Status status = STATUSES.get(in.get());
    String reason = text(in);
    VoxelMeasures measures =
        new VoxelMeasures(
            in.getDouble(),
            in.getDouble(),
            in.getDouble(),
            in.getDouble(),
            in.getDouble(),
            in.getDouble());
    List<NamedLine> lines = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      lines.add(
          new NamedLine(
              text(in),
              ROLES.get(in.get()),
              in.getDouble(),
              new FittedLine(
                  line(in),
                  line(in),
                  in.getDouble(),
                  decisions(in),
                  new Correlations(numbers(in), numbers(in))),
              in.getDouble(),
              new Multiplet(in.get(), in.getDouble())));
    }
    List<Derived> derived = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      derived.add(new Derived(text(in), text(in), in.getDouble(), in.getDouble()));
    }
    return new VoxelFit(status, reason, measures, lines, derived);
  }

  private static void put(ByteBuffer out, VoxelFit fit) {
    out.put((byte) STATUSES.indexOf(fit.status()));
    put(out, fit.reason());
    VoxelMeasures measures = fit.measures();
    out.putDouble(measures.noiseSd()).putDouble(measures.snr()).putDouble(measures.fieldShiftHz());
    out.putDouble(measures.fitQuality())
        .putDouble(measures.baselineTime())
        .putDouble(measures.removedWater());
    out.putInt(fit.lines().size());
    for (NamedLine line : fit.lines()) {
      put(out, line.name());
      out.put((byte) ROLES.indexOf(line.role())).putDouble(line.ppm());
      put(out, line.line());
      put(out, line.fit().sd());
      out.putDouble(line.fit().widthSd()).putInt(line.fit().decisions().size());
      for (Decision decision : line.fit().decisions()) {
        out.put((byte) STEPS.indexOf(decision.step())).put((byte) decision.term());
        put(out, decision.line());
        out.putDouble(decision.statistic()).putDouble(decision.threshold());
      }
      put(out, line.fit().correlations().parameters());
      put(out, line.fit().correlations().amplitudes());
      out.putDouble(line.classProbability());
      out.put((byte) line.multiplet().members()).putDouble(line.multiplet().splitting());
    }
    out.putInt(fit.derived().size());
    for (Derived derived : fit.derived()) {
      put(out, derived.quantity());
      put(out, derived.name());
      out.putDouble(derived.value()).putDouble(derived.sd());
    }
  }

  private static void put(ByteBuffer out, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    out.putInt(bytes.length).put(bytes);
  }

  private static void put(ByteBuffer out, Line line) {
    out.put((byte) line.order());
    for (int term = 1; term <= line.order(); term++) {
      out.putDouble(line.decay(term));
    }
    out.putDouble(line.amplitude()).putDouble(line.phase()).putDouble(line.frequency());
  }

  /** Single precision holds the five decimals of a correlation. */
  private static void put(ByteBuffer out, double[] numbers) {
    out.putInt(numbers.length);
    for (double number : numbers) {
      out.putFloat((float) number);
    }
  }

  private static double[] numbers(ByteBuffer in) {
    double[] numbers = new double[in.getInt()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = in.getFloat();
    }
    return numbers;
  }

  private static String text(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }

  private static Line line(ByteBuffer in) {
    double[] decay = new double[in.get()];
    for (int k = 0; k < decay.length; k++) {
      decay[k] = in.getDouble();
    }
    return new Line(in.getDouble(), in.getDouble(), in.getDouble(), decay);
  }

  private static List<Decision> decisions(ByteBuffer in) {
    List<Decision> decisions = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      decisions.add(
          new Decision(STEPS.get(in.get()), in.get(), line(in), in.getDouble(), in.getDouble()));
    }
    return decisions;
  }
}
