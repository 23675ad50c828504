package symbreak.rewrite.finite;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Integer variables, each between two bounds, with constraints on them and a cost to minimise.
 *
 * @param cost has no variable if any solution will do
 */
@SuppressWarnings("ArrayRecordComponent") // They are too large to copy; equality is identity.
public record FiniteForm(long[] lows, long[] highs, List<Requirement> requirements, Affine cost) {
  public void write(DataOutput out) throws IOException {
    out.writeInt(lows.length);
    for (int variable = 0; variable < lows.length; variable++) {
      out.writeLong(lows[variable]);
      out.writeLong(highs[variable]);
    }
    out.writeInt(requirements.size());
    for (Requirement requirement : requirements) {
      requirement.write(out);
    }
    cost.write(out);
  }

  public static FiniteForm read(DataInput in) throws IOException {
    long[] lows = new long[in.readInt()];
    long[] highs = new long[lows.length];
    for (int variable = 0; variable < lows.length; variable++) {
      lows[variable] = in.readLong();
      highs[variable] = in.readLong();
    }
    List<Requirement> requirements = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      requirements.add(Requirement.read(in));
    }
    return new FiniteForm(lows, highs, requirements, Affine.read(in));
  }

  /** The greatest magnitude of a coefficient or of a variable's value. */
  long largestNumber() {
    Stream<Affine> sums =
        Stream.concat(
            Stream.of(cost),
            requirements.stream().flatMap(requirement -> requirement.sums().stream()));
    return Stream.concat(Stream.of(lows, highs), sums.map(Affine::coefficients))
        .flatMapToLong(Arrays::stream)
        .map(Math::abs)
        .max()
        .orElse(0);
  }
}
