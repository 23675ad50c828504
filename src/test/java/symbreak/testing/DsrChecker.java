package symbreak.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import symbreak.format.dimacs.Cnf;

/**
 * Checks a text DSR proof by the definition, for small formulas. A clause C may be added to F if,
 * for its witness w, unit propagation shows that F and not C imply each clause of F and C under w.
 *
 * <p>A step is the clause; then perhaps its first literal again, and the literals that w makes
 * true; then perhaps that literal a third time, and w's substitution as pairs; then 0. With no
 * witness, w makes the first literal true, as in DRAT. A step that starts with d deletes a clause.
 */
public final class DsrChecker {
  private static final int TRUE = Integer.MAX_VALUE;

  /** How many copies there are of each clause. */
  private final Map<List<Integer>, Integer> clauses = new HashMap<>();

  private final Map<Integer, Set<List<Integer>>> containing = new HashMap<>();
  private final Set<Integer> assigned = new HashSet<>();
  private final List<Integer> trail = new ArrayList<>();
  private boolean refuted;

  private DsrChecker(Cnf cnf) {
    Set<Integer> clause = new HashSet<>();
    for (int literal : cnf.literals().toIntArray()) {
      if (literal == 0) {
        add(clause);
        clause.clear();
      } else {
        clause.add(literal);
      }
    }
  }

  /** Whether each step is valid, and one of them adds the empty clause. */
  public static boolean refutes(Cnf cnf, String proof) {
    DsrChecker checker = new DsrChecker(cnf);
    return checker.accepts(proof) && checker.refuted;
  }

  /** Whether each step is well formed and valid. */
  public static boolean isValid(Cnf cnf, String proof) {
    return new DsrChecker(cnf).accepts(proof);
  }

  private boolean accepts(String proof) {
    for (String line : proof.lines().map(String::strip).toList()) {
      if (refuted) {
        break;
      }
      if (line.isEmpty() || line.startsWith("c")) {
        continue;
      }
      boolean deletes = line.startsWith("d ");
      List<String> words = Arrays.asList(line.substring(deletes ? 2 : 0).strip().split("\\s+"));
      if (!words.stream().allMatch(word -> word.matches("-?\\d{1,9}"))) {
        return false;
      }
      List<Integer> step = new ArrayList<>(words.stream().map(Integer::valueOf).toList());
      if (step.remove(step.size() - 1) != 0 || step.contains(0)) {
        return false;
      }
      if (deletes) {
        delete(Set.copyOf(step));
      } else if (!derive(step)) {
        return false;
      }
    }
    return true;
  }

  private boolean derive(List<Integer> step) {
    List<List<Integer>> parts = new ArrayList<>(List.of(new ArrayList<>()));
    for (int i = 0; i < step.size(); i++) {
      if (i > 0 && parts.size() < 3 && step.get(i).equals(step.get(0))) {
        parts.add(new ArrayList<>());
      }
      parts.get(parts.size() - 1).add(step.get(i));
    }
    Map<Integer, Integer> witness = new HashMap<>();
    for (int literal : parts.size() > 1 ? parts.get(1) : step.stream().limit(1).toList()) {
      if (!map(witness, literal, TRUE)) {
        return false;
      }
    }
    List<Integer> pairs = parts.size() > 2 ? parts.get(2) : List.of(0);
    for (int i = 1; i < pairs.size(); i += 2) {
      if (i + 1 == pairs.size() || !map(witness, pairs.get(i), pairs.get(i + 1))) {
        return false;
      }
    }
    Set<Integer> clause = Set.copyOf(parts.get(0));
    boolean redundant = isRedundant(clause, witness);
    undoTo(0);
    add(clause);
    refuted |= redundant && clause.isEmpty();
    return redundant;
  }

  private static boolean map(Map<Integer, Integer> witness, int literal, int image) {
    witness.put(-literal, -image);
    Integer earlier = witness.put(literal, image);
    return earlier == null || earlier == image;
  }

  private boolean isRedundant(Set<Integer> clause, Map<Integer, Integer> witness) {
    for (List<Integer> known : clauses.keySet()) {
      if (known.isEmpty() || (known.size() == 1 && conflicts(known.get(0)))) {
        return true;
      }
    }
    if (negationConflicts(clause)) {
      return true;
    }
    // A clause that the witness leaves alone implies itself.
    Set<List<Integer>> touched = new HashSet<>(List.of(sorted(clause)));
    witness.keySet().forEach(literal -> touched.addAll(containing(literal)));
    int level = trail.size();
    for (List<Integer> original : touched) {
      Set<Integer> image = new HashSet<>();
      original.forEach(literal -> image.add(witness.getOrDefault(literal, literal)));
      image.remove(-TRUE);
      boolean implied =
          image.contains(TRUE) || clauses.containsKey(sorted(image)) || negationConflicts(image);
      undoTo(level);
      if (!implied) {
        return false;
      }
    }
    return true;
  }

  private boolean negationConflicts(Set<Integer> clause) {
    return clause.stream().anyMatch(literal -> conflicts(-literal));
  }

  /** Makes the literal true and propagates. */
  private boolean conflicts(int literal) {
    if (assigned.contains(-literal)) {
      return true;
    }
    int next = trail.size();
    for (assign(literal); next < trail.size(); next++) {
      for (List<Integer> clause : containing(-trail.get(next))) {
        int open = 0;
        int last = 0;
        for (int member : clause) {
          if (!assigned.contains(-member)) {
            open++;
            last = member;
          }
        }
        if (open == 0) {
          return true;
        }
        if (open == 1) {
          assign(last);
        }
      }
    }
    return false;
  }

  private void assign(int literal) {
    if (assigned.add(literal)) {
      trail.add(literal);
    }
  }

  private void undoTo(int size) {
    while (trail.size() > size) {
      assigned.remove(trail.remove(trail.size() - 1));
    }
  }

  private Set<List<Integer>> containing(int literal) {
    return containing.computeIfAbsent(literal, key -> new LinkedHashSet<>());
  }

  private static List<Integer> sorted(Set<Integer> literals) {
    return literals.stream().sorted().toList();
  }

  private void add(Set<Integer> literals) {
    List<Integer> clause = sorted(literals);
    clauses.merge(clause, 1, Integer::sum);
    clause.forEach(literal -> containing(literal).add(clause));
  }

  private void delete(Set<Integer> literals) {
    List<Integer> clause = sorted(literals);
    if (clauses.computeIfPresent(clause, (key, copies) -> copies == 1 ? null : copies - 1)
        == null) {
      clause.forEach(literal -> containing(literal).remove(clause));
    }
  }
}
