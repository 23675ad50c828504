package symbreak.format.smtlib.parsing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import symbreak.format.smtlib.typing.Operators;
import symbreak.format.smtlib.typing.Theories;
import symbreak.logic.term.Declined;
import symbreak.logic.term.NameClash;
import symbreak.logic.term.Namespace;

/** The assertion stack: what is declared, asserted and pinned, and what a pop takes back. */
final class Scopes {
  static final String MAY_SURVIVE =
      " has had another meaning, which some solvers still hold; use a new name or (reset)";

  /** Z3 reads these as its own syntax at the head of a list, even between bars. */
  private static final Set<String> SYNTAX =
      Set.of("|!|", "|_|", "|as|", "|let|", "|forall|", "|exists|", "|lambda|", "|match|");

  /** The state before {@code count} pushes in a row. */
  private record Level(int count, int assertions, int pinned, int undoSteps) {}

  private final Map<String, Name> names = new HashMap<>();
  private final IntArrayList assertions = new IntArrayList();
  private final IntArrayList pinned = new IntArrayList();
  private final List<Runnable> undoSteps = new ArrayList<>();
  private final Deque<Level> levels = new ArrayDeque<>();
  private boolean globalDeclarations;
  private int era;
  private final Namespace namespace;

  Scopes(Namespace namespace) {
    this.namespace = namespace;
  }

  Name name(Token symbol) {
    return name(SymbolText.of(symbol));
  }

  Name name(String spelling) {
    return names.computeIfAbsent(spelling, Name::new);
  }

  IntList assertions() {
    return assertions;
  }

  /** The ids of pinned symbols, perhaps repeated. */
  IntList pinned() {
    return pinned;
  }

  /**
   * Counts the commands that some solvers take to end declarations and others do not. We keep the
   * declarations, and let the script repeat one in a later era, which is right for both.
   */
  int era() {
    return era;
  }

  /** Solvers differ on when this may be switched on or off, so for us it stays on. */
  void keepDeclarationsGlobal() {
    if (!globalDeclarations && !levels.isEmpty()) {
      throw new Declined(":global-declarations changes after a push");
    }
    globalDeclarations = true;
  }

  void define(Token symbol, Meaning meaning) {
    define(symbol, name(symbol), meaning);
  }

  /** Gives a name its meaning; a refusal points at {@code place}. */
  void define(Token place, Name name, Meaning meaning) {
    Meaning earlier = name.global;
    if (earlier != null && name.era == era) {
      throw new Misread(place, name + " is already declared; overloading is not analysed");
    }
    if (earlier != null && !earlier.equals(meaning)) {
      throw new NameClash(name + MAY_SURVIVE);
    }
    if (Operators.isCore(name.text)
        || (SYNTAX.contains(name.text) && !meaning.parameters().isEmpty())
        || (globalDeclarations && !levels.isEmpty() && Theories.knows(name.text))) {
      throw new Misread(place, name + " redefines a built-in; use another name");
    }
    name.requireNoNumber();
    extend(name, meaning);
  }

  /** Gives a name a meaning that includes the one it has. */
  void extend(Name name, Meaning meaning) {
    Meaning earlier = name.global;
    name.global = meaning;
    name.era = era;
    namespace.take(name.text);
    onPop(() -> name.global = earlier);
  }

  /** Registers how to take back a declaration that has just been made. */
  void onPop(Runnable undo) {
    if (!globalDeclarations && !levels.isEmpty()) {
      undoSteps.add(undo);
    }
  }

  void push(int count) {
    if (count > 0) {
      levels.push(new Level(count, assertions.size(), pinned.size(), undoSteps.size()));
    }
  }

  void pop(int count) {
    for (int left = count; left > 0; ) {
      if (levels.isEmpty()) {
        throw new Declined("pop has no matching push");
      }
      Level level = levels.pop();
      assertions.size(level.assertions());
      if (globalDeclarations) {
        era++;
      } else {
        pinned.size(level.pinned());
      }
      while (undoSteps.size() > level.undoSteps()) {
        undoSteps.remove(undoSteps.size() - 1).run();
      }
      push(level.count() - left);
      left -= level.count();
    }
  }

  /** Z3 keeps every declaration here, cvc4 the outermost ones and cvc5 none. */
  void resetAssertions() {
    levels.clear();
    undoSteps.clear();
    assertions.clear();
    era++;
  }
}
