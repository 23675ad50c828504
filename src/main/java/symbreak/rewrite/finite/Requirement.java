package symbreak.rewrite.finite;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * One constraint of a {@link FiniteForm}. A <em>literal</em> is a variable from 0 to 1, or with
 * {@code ~} its negation.
 */
@SuppressWarnings("ArrayRecordComponent") // There are millions; equality is identity.
public record Requirement(Shape shape, int[] literals, List<Affine> sums) {
  /** What it says of its literals and sums. */
  public enum Shape {
    /** One of the literals is true. */
    CLAUSE,
    /** An odd number of them are. */
    PARITY,
    /** If all literals are true, the one sum is at least zero. */
    AT_LEAST_ZERO,
    /** The same for "is zero". */
    ZERO,
    /** The same for "is not zero". */
    NOT_ZERO,
    /** No two sums are equal. */
    ALL_DIFFERENT,
    /** The first sum is the product of the other two. */
    PRODUCT,
    /**
     * The first sum equals one of the sums from the third on, and the second counts which, from 0.
     */
    LOOKUP
  }

  private static final Shape[] SHAPES = Shape.values();

  @SuppressWarnings("EnumOrdinal") // Both ends of the pipe are this class.
  void write(DataOutput out) throws IOException {
    out.writeByte(shape.ordinal());
    out.writeInt(literals.length);
    for (int literal : literals) {
      out.writeInt(literal);
    }
    out.writeInt(sums.size());
    for (Affine sum : sums) {
      sum.write(out);
    }
  }

  static Requirement read(DataInput in) throws IOException {
    Shape shape = SHAPES[in.readByte()];
    int[] literals = new int[in.readInt()];
    for (int i = 0; i < literals.length; i++) {
      literals[i] = in.readInt();
    }
    List<Affine> sums = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      sums.add(Affine.read(in));
    }
    return new Requirement(shape, literals, sums);
  }
}
