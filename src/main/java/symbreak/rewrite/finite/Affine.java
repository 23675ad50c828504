package symbreak.rewrite.finite;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A constant plus multiples of different variables, all whole. The arrays are never changed. */
@SuppressWarnings("ArrayRecordComponent") // There are millions; equality is identity.
public record Affine(int[] variables, long[] coefficients, long constant) {
  static Affine of(int variable) {
    return new Affine(new int[] {variable}, new long[] {1}, 0);
  }

  void write(DataOutput out) throws IOException {
    out.writeLong(constant);
    out.writeInt(variables.length);
    for (int i = 0; i < variables.length; i++) {
      out.writeInt(variables[i]);
      out.writeLong(coefficients[i]);
    }
  }

  static Affine read(DataInput in) throws IOException {
    long constant = in.readLong();
    int[] variables = new int[in.readInt()];
    long[] coefficients = new long[variables.length];
    for (int i = 0; i < variables.length; i++) {
      variables[i] = in.readInt();
      coefficients[i] = in.readLong();
    }
    return new Affine(variables, coefficients, constant);
  }
}
