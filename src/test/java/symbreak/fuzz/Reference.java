package symbreak.fuzz;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the solver alone says to each line of a trial. Replies do not name their command, so each
 * line ends in markers. These move no error's position, and symbreak does not get them.
 *
 * @param replies for each line up to the one at which the solver stopped
 */
record Reference(int exitCode, List<Replies> replies) {
  /** The first marker shows whether an {@code echo} is followed by {@code success}. */
  private static final Pattern MARKERS =
      Pattern.compile("(?m)^\"?<(\\d+)\"?\n(success\n|)\"?>\"?\n\\2");

  /**
   * The replies to one line.
   *
   * @param redirected whether they went to stderr
   */
  record Replies(List<Expr> items, boolean redirected) {
    boolean isRejection() {
      return !items.isEmpty()
          && (items.get(0).isError() || items.get(0).atom().equals("unsupported"));
    }
  }

  static Reference of(Trial trial)
      throws ExecutionException, IOException, InterruptedException, TimeoutException {
    StringBuilder script = new StringBuilder();
    for (int i = 0; i < trial.lines().size(); i++) {
      script.append(trial.lines().get(i)).append(" (echo \"<" + i + "\")(echo \">\")\n");
    }
    Recording run = Recording.ofSolver(trial, script.toString());
    SortedMap<Integer, Replies> byLine = new TreeMap<>();
    Replies lastOut = split(run.stdout(), false, byLine);
    Replies lastErr = split(run.stderr(), true, byLine);
    List<Replies> replies = new ArrayList<>(byLine.values());
    if (replies.size() < trial.lines().size()) {
      boolean redirected = !replies.isEmpty() && replies.get(replies.size() - 1).redirected;
      replies.add(redirected ? lastErr : lastOut);
    }
    return new Reference(run.exitCode(), replies);
  }

  /** The replies in a stream, less the diagnostics that share stderr with them. */
  static List<Expr> repliesIn(String text) {
    return Expr.parse(text.replaceAll("(?m)^(WARNING|symbreak): .*", ""));
  }

  /** Files the replies that have a marker, and returns the rest. */
  private static Replies split(
      String text, boolean redirected, SortedMap<Integer, Replies> byLine) {
    int start = 0;
    for (Matcher marker = MARKERS.matcher(text); marker.find(); start = marker.end()) {
      List<Expr> items = repliesIn(text.substring(start, marker.start()));
      byLine.put(Integer.valueOf(marker.group(1)), new Replies(items, redirected));
    }
    return new Replies(repliesIn(text.substring(start)), redirected);
  }
}
