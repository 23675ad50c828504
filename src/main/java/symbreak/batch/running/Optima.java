package symbreak.batch.running;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import symbreak.engine.process.Arguments;
import symbreak.logic.model.Value;
import symbreak.logic.term.Sort;

/**
 * Collects the optimal values that a solver prints, in one spelling: replies to {@code
 * get-objectives} after sat, and the last {@code o} line before {@code s OPTIMUM FOUND}.
 */
final class Optima {
  private static final int LONGEST_REPLY = 1 << 24;

  private final List<String> byQuery = new ArrayList<>();
  private final StringBuilder reply = new StringBuilder();
  private String cost = "";

  /** Takes a line of stdout that comes after these answers. */
  void read(String line, List<String> answers) {
    if (line.matches("o -?\\d+")) {
      cost = line.substring(2);
    } else if (line.equals("s OPTIMUM FOUND")) {
      set(answers.size(), cost);
    } else if (line.equals("(objectives") || (!reply.isEmpty() && reply.length() < LONGEST_REPLY)) {
      reply.append(line).append('\n');
    }
    if (line.equals(")") && !reply.isEmpty()) {
      if (!answers.isEmpty() && answers.get(answers.size() - 1).equals("sat")) {
        set(answers.size() - 1, values(reply.toString()));
      }
      reply.setLength(0);
    }
  }

  boolean hasCost() {
    return !cost.isEmpty();
  }

  /** As {@link RunResult#OPTIMA} has them; empty if there are none. */
  Optional<String> text() {
    return byQuery.isEmpty() ? Optional.empty() : Optional.of(String.join(";", byQuery));
  }

  private void set(int query, String values) {
    while (!values.isEmpty() && byQuery.size() <= query) {
      byQuery.add(byQuery.size() == query ? values : "");
    }
  }

  private static String values(String objectives) {
    return Arguments.parts(objectives).stream()
        .map(Arguments::parts)
        .filter(pair -> !pair.isEmpty())
        .map(pair -> spelt(pair.get(pair.size() - 1)))
        .collect(Collectors.joining(", "));
  }

  private static String spelt(String value) {
    return Value.parse(value, Sort.REAL).orElse(null) instanceof Value.Numeric numeric
        ? numeric.number().toString()
        : value.replaceAll("\\.0\\b", "").replaceAll("[\\s;]+", " ");
  }
}
