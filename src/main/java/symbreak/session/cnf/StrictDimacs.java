package symbreak.session.cnf;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/**
 * The layout in which every solver finds the same clauses. We accept more, and there they differ: a
 * 0 after the header is an empty clause to minisat, and a lone carriage return ends no comment.
 */
final class StrictDimacs {
  private static final int HEADER_WORDS = 4;

  private int lineStart;
  private int previous = '\n';
  private int headerWords;

  private StrictDimacs() {}

  /** Whether each line is a comment, the header or plain numbers. It reads the whole file. */
  static boolean isLayoutOf(Path file) {
    StrictDimacs layout = new StrictDimacs();
    byte[] buffer = new byte[1 << 16];
    try (InputStream input = new FileInputStream(file.toFile())) {
      for (int count = input.read(buffer); count >= 0; count = input.read(buffer)) {
        for (int i = 0; i < count; i++) {
          if (!layout.allows(buffer[i])) {
            return false;
          }
        }
      }
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private boolean allows(int next) {
    int before = previous;
    previous = next;
    lineStart = before == '\n' ? next : lineStart;
    if (before == '\r') {
      return next == '\n';
    }
    if (lineStart == 'p') {
      headerWords += isBlank(before) && !isBlank(next) ? 1 : 0;
      return headerWords <= HEADER_WORDS;
    }
    return (next >= '0' && next <= '9') || next == '-' || isBlank(next) || lineStart == 'c';
  }

  private static boolean isBlank(int c) {
    return c == ' ' || c == '\n' || c == '\t' || c == '\r';
  }
}
