package symbreak.smtlib.parsing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.Token;
import symbreak.term.Declined;

/** The assertion stack: what is declared, asserted and pinned, and what a pop takes back. */
final class Scopes {
  /** The state before {@code count} pushes in a row. */
  private record Level(int count, int assertions, int pinned, int undoSteps) {}

  private final Map<String, Name> names = new HashMap<>();
  private final IntArrayList assertions = new IntArrayList();
  private final IntArrayList pinned = new IntArrayList();
  private final List<Runnable> undoSteps = new ArrayList<>();
  private final Deque<Level> levels = new ArrayDeque<>();
  private boolean globalDeclarations;
  private int era;

  Name name(Token symbol) {
    return name(Spelling.of(symbol));
  }

  Name name(String spelling) {
    Name name = names.get(spelling);
    if (name == null) {
      name = new Name(spelling);
      names.put(spelling, name);
    }
    return name;
  }

  IntList assertions() {
    return assertions;
  }

  /** The ids of pinned symbols, perhaps repeated. */
  IntList pinned() {
    return pinned;
  }

  int era() {
    return era;
  }

  void setGlobalDeclarations(boolean global) {
    if (global != globalDeclarations && !levels.isEmpty()) {
      throw new Declined(":global-declarations changes after a push");
    }
    globalDeclarations = global;
  }

  /** A name from before a {@code reset-assertions} may be given anew; see there. */
  void define(Token symbol, Meaning meaning) {
    Name name = name(symbol);
    if (name.global != null && name.era == era) {
      throw new Misread(symbol, name + " is already declared; overloading is not analysed");
    }
    // In these cases a predicate, printed at the end of the script, would not mean what we built.
    if (name.usedFromTheory || Operators.wouldHide(name.text, meaning)) {
      throw new Misread(symbol, name + " redefines an operator that is in use");
    }
    if (Spelling.startsLikeNumber(name.text)) {
      throw new Misread(symbol, name + " is a number to some solvers; put it between bars");
    }
    Meaning earlier = name.global;
    name.global = meaning;
    name.everDefined = true;
    name.era = era;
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
      if (!globalDeclarations) {
        pinned.size(level.pinned());
      }
      while (undoSteps.size() > level.undoSteps()) {
        undoSteps.remove(undoSteps.size() - 1).run();
      }
      push(level.count() - left);
      left -= level.count();
    }
  }

  /**
   * Z3 keeps the outermost declarations here and cvc5 drops them. We keep them but let the script
   * declare them again, which reads each script as the solver that accepts it does.
   */
  void resetAssertions() {
    while (!levels.isEmpty()) {
      pop(levels.element().count());
    }
    assertions.clear();
    era++;
  }
}
