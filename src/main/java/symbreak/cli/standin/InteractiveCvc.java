package symbreak.cli.standin;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import symbreak.cli.solving.Solving;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Trait;

/**
 * {@code cvc4} and {@code cvc5} with {@code --interactive} on a pipe. Every lane is such a shell,
 * as only a shell goes on after a command has failed.
 */
final class InteractiveCvc {
  private InteractiveCvc() {}

  /**
   * Whether this build's shell is of a kind that we know: a cvc4 that echoes or a silent cvc5. That
   * depends on the libraries it was built with, so it is tried on a blank line.
   */
  static boolean isKnown(Backend shell) throws IOException, InterruptedException {
    Process probe = LineEditor.startParser(shell);
    try (OutputStream input = probe.getOutputStream()) {
      input.write(LineEditor.BLANKS.getBytes(StandardCharsets.US_ASCII));
    } catch (IOException e) {
      // It has refused its flags, which its exit code will show.
    }
    String screen = new String(probe.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
    return probe.waitFor() == 0
        && (shell.dialect().has(Trait.SHELL_ECHOES) ? LineEditor.fits(screen) : screen.isEmpty());
  }

  /** The lanes of cvc4 always prompt, which tells their echoes from their replies. */
  static Backend lanes(Backend shell) {
    List<String> flags = new ArrayList<>(shell.flags());
    if (shell.dialect().has(Trait.SHELL_ECHOES)) {
      flags.add("--interactive-prompt");
    }
    return shell.withFlags(flags);
  }

  static int run(Backend shell, Solving solving, InputStream typed)
      throws IOException, InterruptedException {
    if (!shell.dialect().has(Trait.SHELL_ECHOES)) {
      return solving.script(new ShellLines(typed));
    }
    ShellReplies replies = new ShellReplies(new FileOutputStream(FileDescriptor.out));
    try (LineEditor editor = new LineEditor(shell)) {
      int exitCode = solving.script(new Cvc4Shell(typed, editor, replies), replies);
      // The lane that saw a command fail may have been replaced since.
      return exitCode == 0 && replies.failures() > 0 ? 1 : exitCode;
    }
  }
}
