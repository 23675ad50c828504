package symbreak.portfolio.cubes;

import symbreak.engine.process.Terminal;

/** One line on a terminal's standard error that shows how far a search is. Elsewhere, nothing. */
public final class ProgressLine implements AutoCloseable {
  private static final String ERASE = "\r\033[K";

  private final boolean watched = Terminal.isBehind(Terminal.STDERR);
  private String shown = "";

  public void show(int refuted, int open, double share) {
    show("cubes: %d refuted, %d open, %d%% done".formatted(refuted, open, (int) (100 * share)));
  }

  public void show(String text) {
    if (watched && !text.equals(shown)) {
      shown = text;
      System.err.print(ERASE + text);
    }
  }

  @Override
  public void close() {
    System.err.print(shown.isEmpty() ? "" : ERASE);
    shown = "";
  }
}
