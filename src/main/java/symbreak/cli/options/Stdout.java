package symbreak.cli.options;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import symbreak.session.smt.Transcript;

/** Standard output, which remembers a failed write so that no command can lose output unnoticed. */
public final class Stdout extends OutputStream {
  public static final Stdout STREAM = new Stdout();

  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private volatile @Nullable IOException failure;

  private Stdout() {}

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }

  boolean hasFailed() {
    return failure != null;
  }

  /** The process's exit code, given its command's. A reader that has left needs no message. */
  public int conclude(int exitCode) {
    IOException cause = failure;
    if (cause == null) {
      return exitCode;
    }
    if ("Broken pipe".equals(cause.getMessage())) {
      return Transcript.BROKEN_PIPE;
    }
    System.err.println("symbreak: cannot write to stdout: " + cause.getMessage());
    return Failures.FAILURE;
  }
}
