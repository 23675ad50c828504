package symbreak.format.dimacs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import symbreak.logic.term.Dag;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Terms;

/** Boolean terms as an equivalent DAG of conjunctions and disjunctions over DIMACS literals. */
final class NegationNormalForm {
  static final int LITERAL = 0;
  static final int AND = 1;
  static final int OR = 2;

  /** A term and its negation. */
  private record Both(int holds, int fails) {
    Both not() {
      return new Both(/* holds= */ fails, /* fails= */ holds);
    }
  }

  private final Dag nodes = new Dag();
  private final IntList roots = new IntArrayList();

  NegationNormalForm(Terms terms, IntList formulas) {
    BitSet needed = terms.subterms(formulas);
    Both[] converted = new Both[needed.length()];
    for (int term = needed.nextSetBit(0); term >= 0; term = needed.nextSetBit(term + 1)) {
      Both[] arguments = new Both[terms.arity(term)];
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = converted[terms.argument(term, i)];
      }
      converted[term] = convert(terms, term, arguments);
    }
    formulas.forEach((int formula) -> roots.add(converted[formula].holds()));
  }

  /** A node's tag is its kind, and the payload of a literal is its DIMACS number. */
  Dag nodes() {
    return nodes;
  }

  IntList roots() {
    return roots;
  }

  private Both convert(Terms terms, int term, Both[] arguments) {
    if (terms.isConstant(term) && terms.sort(term).isBool()) {
      int variable = terms.symbol(term).id() + 1;
      return new Both(node(LITERAL, variable), node(LITERAL, -variable));
    }
    return switch (terms.op(term)) {
      case TRUE, AND -> and(arguments);
      case FALSE, OR -> or(arguments);
      case NOT -> arguments[0].not();
      case IMPLIES -> {
        for (int i = 0; i < arguments.length - 1; i++) {
          arguments[i] = arguments[i].not();
        }
        yield or(arguments);
      }
      case XOR -> Arrays.stream(arguments).reduce((a, b) -> same(a, b).not()).orElseThrow();
      case DISTINCT -> arguments.length == 2 ? same(arguments[0], arguments[1]).not() : or();
      case EQUAL -> {
        Both[] links = new Both[arguments.length - 1];
        Arrays.setAll(links, i -> same(arguments[i], arguments[i + 1]));
        yield and(links);
      }
      case ITE -> choice(arguments[0], arguments[1], arguments[2]);
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, DIV, MOD, POWER, ABS, TO_REAL, TO_INT -> refuse();
      case IS_INT, DIVISIBLE, AT_MOST, LESS, AT_LEAST, GREATER, PB_AT_MOST -> refuse();
      case PB_AT_LEAST, PB_EQUAL, BV_NOT, BV_AND, BV_OR, BV_XOR, BV_NAND, BV_NOR -> refuse();
      case BV_XNOR, BV_COMP, BV_NEG, BV_ADD, BV_SUB, BV_MUL, BV_UDIV, BV_UREM -> refuse();
      case BV_SDIV, BV_SREM, BV_SMOD, BV_SHL, BV_LSHR, BV_ASHR, BV_ULT, BV_ULE -> refuse();
      case BV_UGT, BV_UGE, BV_SLT, BV_SLE, BV_SGT, BV_SGE, CONCAT, EXTRACT, REPEAT -> refuse();
      case ZERO_EXTEND, SIGN_EXTEND, ROTATE_LEFT, ROTATE_RIGHT, UBV_TO_INT -> refuse();
      case SBV_TO_INT, INT_TO_BV, SELECT, STORE, APPLY_MAP, FORALL, EXISTS, LAMBDA -> refuse();
      case MATCH, CASE, VARIABLE, NUMBER, STRING, CONSTRUCTOR, APPLY, DATATYPE -> refuse();
      case RECURSIVE, SEALED, STANDARD, OTHER -> refuse();
    };
  }

  private static Both refuse() {
    throw new Declined("only propositional formulas can be written as CNF");
  }

  private Both same(Both a, Both b) {
    return choice(a, b, b.not());
  }

  /** Both polarities are a conjunction of two clauses, which needs no new variable. */
  private Both choice(Both condition, Both then, Both otherwise) {
    return new Both(
        and(or(condition.not(), then), or(condition, otherwise)).holds(),
        and(or(condition.not(), then.not()), or(condition, otherwise.not())).holds());
  }

  private Both and(Both... parts) {
    return junction(AND, OR, parts);
  }

  private Both or(Both... parts) {
    return junction(OR, AND, parts);
  }

  private Both junction(int kind, int dual, Both[] parts) {
    if (parts.length == 1) {
      return parts[0];
    }
    int[] holds = new int[parts.length];
    int[] fails = new int[parts.length];
    for (int i = 0; i < parts.length; i++) {
      holds[i] = parts[i].holds();
      fails[i] = parts[i].fails();
    }
    return new Both(node(kind, 0, holds), node(dual, 0, fails));
  }

  private int node(int kind, int literal, int... children) {
    return nodes.intern(kind, literal, children, 0, children.length);
  }
}
