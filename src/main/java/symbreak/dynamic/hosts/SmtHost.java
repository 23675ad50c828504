package symbreak.dynamic.hosts;

import java.util.List;
import java.util.stream.Collectors;
import symbreak.dynamic.advice.Advice;
import symbreak.engine.process.Status;

/** An SMT solver that makes one check with an adviser. It throws on text that it cannot read. */
interface SmtHost {
  /** Takes {@code set-logic}, declarations and assertions. */
  void load(String commands);

  /** Atom i of the advice is the i-th of these formulas. */
  Status check(List<String> atoms, Advice advice);

  /** After sat: the values of these terms. */
  List<String> values(List<String> terms);

  /** Neither solver parses a term by itself, so each is given as the side of an equation. */
  static String asAssertions(List<String> terms) {
    return terms.stream()
        .map(term -> "(assert (let ((t " + term + ")) (= t t)))\n")
        .collect(Collectors.joining());
  }
}
