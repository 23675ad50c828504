package symbreak.engine.process;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** Asks a program for its version, once, and only when a fact depends on it. */
final class Versions {
  private final Solvers solvers;
  private final Map<String, Dialect> known = new HashMap<>();

  Versions(Solvers solvers) {
    this.solvers = solvers;
  }

  /** A program that does not tell is taken for an old one. */
  synchronized Dialect dialectOf(Backend backend) {
    if (!backend.dialect().dependsOnVersion()) {
      return backend.dialect();
    }
    Dialect dialect = known.get(backend.path());
    if (dialect == null) {
      try {
        String banner = solvers.outputOf(new ProcessBuilder(backend.path(), "--version"));
        dialect = backend.dialect().inVersion(numbersIn(banner));
      } catch (IOException e) {
        dialect = backend.dialect();
      }
      known.put(backend.path(), dialect);
    }
    return dialect;
  }

  /** The three numbers of the first word that starts with a digit. */
  static int[] numbersIn(String banner) {
    int[] numbers = new int[3];
    for (String word : banner.split("\n", -1)[0].split(" ", -1)) {
      if (Words.endOfDigits(word, 0) > 0) {
        String[] parts = word.split("\\.", -1);
        for (int i = 0; i < Math.min(numbers.length, parts.length); i++) {
          numbers[i] = (int) Words.leadingNumber(parts[i], 0);
        }
        break;
      }
    }
    return numbers;
  }
}
