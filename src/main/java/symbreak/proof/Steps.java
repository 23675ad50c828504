package symbreak.proof;

import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import symbreak.format.smtlib.printing.TermPrinter;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Terms;

/** The steps of a certificate as they are written; docs/certificate-format.md has the rules. */
public final class Steps {
  public static final String HEADER = "(certificate 1)\n";

  private final Terms terms;
  private final StringBuilder text = new StringBuilder();

  public Steps(Terms terms) {
    this.terms = terms;
  }

  public static String list(Collection<String> members) {
    return "(" + String.join(" ", members) + ")";
  }

  public static String list(String... members) {
    return list(Arrays.asList(members));
  }

  public String term(int term) {
    return TermPrinter.print(terms, term);
  }

  public List<String> terms(IntCollection all) {
    return all.intStream().mapToObj(this::term).toList();
  }

  /** A step, which may be left out if it has no arguments. */
  public void addIfAny(String rule, Collection<String> arguments) {
    if (!arguments.isEmpty()) {
      add(rule, arguments);
    }
  }

  /** The head is the rule, with any arguments that come first. */
  public void add(String head, Collection<String> arguments) {
    Declined.ifInterrupted();
    text.append('(').append(head);
    arguments.forEach(argument -> text.append(' ').append(argument));
    text.append(")\n");
  }

  /** The conjunction of these formulas follows, with the help of some hints. */
  public void derive(IntCollection formulas, Collection<String> hints) {
    if (!formulas.isEmpty()) {
      add("derive " + term(terms.bool(Op.AND, formulas.toIntArray())), hints);
    }
  }

  /** The second list of conjuncts takes the place of the first, from which each of them follows. */
  public void weaken(IntList before, IntList after) {
    IntSet dropped = new IntLinkedOpenHashSet(before);
    after
        .intStream()
        .filter(formula -> !dropped.remove(formula))
        .forEach(formula -> derive(IntList.of(formula), List.of()));
    addIfAny("drop", terms(dropped));
  }

  /** Hints that name assertions as the premises. */
  public List<String> given(IntCollection assertions) {
    return assertions.intStream().mapToObj(formula -> list("given", term(formula))).toList();
  }

  /**
   * Each formula of the second list takes the place of one in the first, from which it follows in
   * the context. Any further ones follow from the context alone.
   */
  public void replace(IntList before, IntList after, IntList context) {
    derive(after.subList(before.size(), after.size()), given(context));
    for (int i = 0; i < before.size(); i++) {
      // A sealed formula only holds an objective in place for analysis, and is none of the user's.
      if (before.getInt(i) != after.getInt(i) && terms.op(before.getInt(i)) != Op.SEALED) {
        add("replace " + term(before.getInt(i)) + " " + term(after.getInt(i)), given(context));
      }
    }
  }

  /** One char per byte. */
  @Override
  public String toString() {
    return text.toString();
  }
}
