package symbreak.format.dimacs;

import java.io.IOException;

/** The {@code v} lines of a model. The competitions read several as if they were one. */
public final class ValueLines {
  /** The SAT Competition's limit, with the line feed. */
  private static final int LONGEST_LINE = 4096;

  private final ByteWriter writer;
  private final boolean wraps;
  private long length = 1;

  public ValueLines(ByteWriter writer, boolean wraps) throws IOException {
    this.writer = writer.text("v");
    this.wraps = wraps;
  }

  /** A value after a blank. */
  public void word(String word) throws IOException {
    makeRoom(1 + word.length());
    writer.text(" ").text(word);
  }

  public void literal(int literal) throws IOException {
    int width = literal < 0 ? 3 : 2;
    for (long bound = 10; bound <= Math.abs(literal); bound *= 10) {
      width++;
    }
    makeRoom(width);
    writer.text(" ").number(literal);
  }

  /** A value with no blank between it and the one before. */
  public void digit(boolean value) throws IOException {
    makeRoom(1);
    if (length == 2) {
      writer.put(' ');
      length++;
    }
    writer.put(value ? '1' : '0');
  }

  public void end() throws IOException {
    writer.text(length == 1 ? " \n" : "\n");
  }

  private void makeRoom(int width) throws IOException {
    if (wraps && length > 1 && length + width >= LONGEST_LINE) {
      writer.text("\nv");
      length = 1;
    }
    length += width;
  }
}
