package symbreak.session.counting;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import symbreak.engine.process.Arguments;
import symbreak.format.smtlib.reading.ScriptError;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Terms;
import symbreak.logic.term.Variable;
import symbreak.symmetry.detect.ModelSymmetries;
import symbreak.symmetry.detect.Renaming;

/** Reads generators as {@code detect} prints them, one on each line, and checks each. */
final class GivenGenerators {
  private final Source source;
  private final Terms terms;
  private final ModelSymmetries symmetries;
  private final Map<String, Integer> leaves = new HashMap<>();

  /** The variables that no constraint has, and so no leaf, by name. */
  private final Map<String, Variable> free = new HashMap<>();

  private final Map<String, Integer> freeValues = new HashMap<>();

  GivenGenerators(Source source, ModelSymmetries symmetries, List<Variable> unconstrained) {
    this.source = source;
    this.symmetries = symmetries;
    terms = source.query().terms();
    symmetries
        .leafNames()
        .forEach((name, leaf) -> leaves.put(new String(name.getBytes(UTF_8), ISO_8859_1), leaf));
    for (Variable variable : unconstrained) {
      free.put(source.name(variable.term()), variable);
      variable.values().forEach(value -> freeValues.put(valueName(value), value));
    }
  }

  /** The other sections of what {@code detect} prints may stay in the text. */
  List<Renaming> read(String text) {
    List<Renaming> generators = new ArrayList<>();
    List<String> lines = text.lines().map(String::strip).toList();
    boolean skips = false;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.matches("(group order|structure|generators|orbits):.*")) {
        skips = !line.startsWith("generators");
      } else if (!skips && !line.matches("([;#].*)?")) {
        try {
          generators.add(checked(moves(line)));
        } catch (Declined e) {
          throw new Declined("--generators, line " + (i + 1) + ": " + e.getMessage());
        }
      }
    }
    return generators;
  }

  /** By name, the name of its image, which starts with - if it is negated. */
  private Map<String, String> moves(String line) {
    Map<String, String> moves = new HashMap<>();
    List<String> cycles = Arguments.parts("(" + line + ")");
    if (!String.join("", cycles).replaceAll("\\s", "").equals(line.replaceAll("\\s", ""))
        || !cycles.stream().allMatch(cycle -> cycle.startsWith("("))) {
      throw new Declined("expected cycles such as (a b)(c d e)");
    }
    for (String cycle : cycles) {
      List<String> names = names(cycle);
      for (int i = 0; i < names.size(); i++) {
        String from = names.get(i);
        String to = names.get((i + 1) % names.size());
        String image = isKnown(from) ? to : negated(to);
        if (!image.equals(moves.computeIfAbsent(positive(from), first -> image))) {
          throw new Declined(ScriptError.shown(from) + " has two images");
        }
      }
    }
    return moves;
  }

  /** A name may have brackets of its own, as in {@code -(f 1)} and {@code (f 1)=2}. */
  private static List<String> names(String cycle) {
    List<String> names = new ArrayList<>();
    int depth = 0;
    int start = 1;
    for (int i = 1; i < cycle.length(); i = Arguments.endOfToken(cycle, i)) {
      char c = cycle.charAt(i);
      if (depth == 0 && (c <= ' ' || c == ')')) {
        names.add(cycle.substring(start, i));
        start = i + 1;
      }
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    }
    names.removeIf(String::isEmpty);
    return names;
  }

  private Renaming checked(Map<String, String> moves) {
    Int2IntMap claim = new Int2IntOpenHashMap();
    moves.forEach(
        (from, to) -> {
          String target = positive(to);
          if (leaves.containsKey(from) && leaves.containsKey(target)) {
            claim.put((int) leaves.get(from), leaves.get(target) ^ (isKnown(to) ? 0 : 1));
          } else if (!areAlikeAndFree(from, target, !isKnown(to))) {
            throw new Declined(
                "this is no symmetry: "
                    + ScriptError.shown(from)
                    + " and "
                    + ScriptError.shown(to)
                    + " are not alike");
          }
        });
    if (!moves.values().stream()
        .map(this::positive)
        .collect(Collectors.toSet())
        .equals(moves.keySet())) {
      throw new Declined("two names have the same image");
    }
    Renaming constrained =
        symmetries
            .check(claim)
            .orElseThrow(() -> new Declined("this is no symmetry: it changes the formula"));
    if (!symmetries.keepsVariables(constrained)) {
      throw new Declined("it exchanges a variable that is counted with one that is not");
    }
    return new Renaming() {
      @Override
      public int variable(int variable) {
        String name = source.name(variable);
        return free.containsKey(name)
            ? Objects.requireNonNull(free.get(positive(moves.getOrDefault(name, name)))).term()
            : constrained.variable(variable);
      }

      @Override
      public int value(int variable, int value) {
        String name = source.name(variable);
        if (!free.containsKey(name)) {
          return constrained.value(variable, value);
        }
        if (terms.sort(value).isBool()) {
          return isKnown(moves.getOrDefault(name, name))
              ? value
              : terms.bool(terms.op(value) == Op.TRUE ? Op.FALSE : Op.TRUE);
        }
        int image = freeValues.getOrDefault(moves.get(valueName(value)), value);
        return terms.sort(image).equals(terms.sort(value)) ? image : value;
      }
    };
  }

  private boolean areAlikeAndFree(String from, String to, boolean negated) {
    Variable one = free.get(from);
    Variable other = free.get(to);
    if (one != null && other != null) {
      return one.values().equals(other.values()) && (!negated || terms.sort(one.term()).isBool());
    }
    return !negated
        && !leaves.containsKey(from)
        && !leaves.containsKey(to)
        && freeValues.containsKey(from)
        && freeValues.containsKey(to)
        && !terms.sort(freeValues.get(from)).isBool()
        && terms.sort(freeValues.get(from)).equals(terms.sort(freeValues.get(to)));
  }

  private String valueName(int value) {
    return terms.op(value) == Op.NUMBER ? terms.value(value).toString() : source.name(value);
  }

  private boolean isKnown(String name) {
    return leaves.containsKey(name) || free.containsKey(name) || freeValues.containsKey(name);
  }

  private String positive(String name) {
    if (!isKnown(name) && !isKnown(negated(name))) {
      throw new Declined(
          ScriptError.shown(name) + " is nothing that a symmetry of this query can move");
    }
    return isKnown(name) ? name : negated(name);
  }

  private static String negated(String name) {
    return name.startsWith("-") ? name.substring(1) : "-" + name;
  }
}
