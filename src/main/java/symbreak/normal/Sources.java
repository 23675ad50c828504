package symbreak.normal;

import static symbreak.normal.Nodes.index;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;

/**
 * For each atom and variable, a term of the user's that has its value in every model. Predicates
 * are written with these terms, so they stay inside the user's logic and vocabulary.
 */
public final class Sources {
  private static final int NONE = -1;

  private final Nodes nodes;

  /** By node: twice the term, plus one if the term is the node's negation. */
  private final IntArrayList signedTerms = new IntArrayList();

  Sources(Nodes nodes) {
    this.nodes = nodes;
  }

  /** Notes that the closed, binder-free {@code term} means {@code ref}. The first note stays. */
  void record(int ref, int term) {
    while (signedTerms.size() <= index(ref)) {
      signedTerms.add(NONE);
    }
    if (!has(ref)) {
      signedTerms.set(index(ref), 2 * term + (ref & 1));
    }
  }

  /** Notes that {@code rewritten} has the value of the atom or variable {@code original}. */
  void inherit(int original, int rewritten) {
    boolean sameRole = nodes.sort(original).isBool() || nodes.kind(rewritten) == Kind.APPLY;
    if (original != rewritten && sameRole && has(original)) {
      int signed = signedTerms.getInt(index(original));
      record(rewritten ^ (signed & 1), signed >> 1);
    }
  }

  public boolean has(int ref) {
    return index(ref) < signedTerms.size() && signedTerms.getInt(index(ref)) != NONE;
  }

  /** The ref of the atom with the sign that the user wrote first. */
  public int asWritten(int atom) {
    return Nodes.positive(atom) | (signedTerm(atom) & 1);
  }

  /** A term for a literal, or for a positive variable. */
  public int term(int ref) {
    int term = signedTerm(ref) >> 1;
    return asWritten(ref) == ref ? term : nodes.terms().bool(Op.NOT, term);
  }

  /** The unknown behind a positive variable: its term, or the number that a Boolean stands for. */
  public int unknown(int variable) {
    int term = term(variable);
    return nodes.terms().op(term) == Op.AT_LEAST ? nodes.terms().argument(term, 0) : term;
  }

  private int signedTerm(int ref) {
    if (!has(ref)) {
      throw new Declined("a symmetric term occurs only under a quantifier");
    }
    return signedTerms.getInt(index(ref));
  }
}
