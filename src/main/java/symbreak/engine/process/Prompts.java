package symbreak.engine.process;

import java.util.List;

/** Tells the banner, prompts and echoes of {@code cvc4 --interactive} from its replies. */
final class Prompts {
  private final boolean shell;
  private boolean pastBanner;

  Prompts(Backend backend) {
    shell =
        backend.dialect().has(Trait.SHELL_ECHOES)
            && backend.flags().containsAll(List.of("--interactive", "--interactive-prompt"));
  }

  /** Must see every line of the output, in order. */
  boolean isPartOfShell(String line) {
    boolean prompted = shell && (line.startsWith("CVC4> ") || line.startsWith("... > "));
    pastBanner |= prompted;
    return prompted || (shell && !pastBanner);
  }
}
