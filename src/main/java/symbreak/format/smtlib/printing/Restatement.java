package symbreak.format.smtlib.printing;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import symbreak.format.smtlib.reading.Command;
import symbreak.logic.term.Gate;
import symbreak.logic.term.MeaningOption;
import symbreak.logic.term.Op;
import symbreak.logic.term.Recursion;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Symbol;
import symbreak.logic.term.Terms;

/**
 * Tells a solver that holds none of the user's commands all that some formulas mention. A name that
 * it was not told of might be one of its own operators, and then there would be no error.
 */
public final class Restatement {
  /** The solver is the backend with the user's options, so it reads each operator as that does. */
  public static final Gate GATE =
      Gate.of(
          "a lane that restates the query",
          Restatement::canRestate,
          EnumSet.of(
              Sort.Kind.BOOL, Sort.Kind.INT, Sort.Kind.REAL, Sort.Kind.BIT_VECTOR, Sort.Kind.OTHER),
          EnumSet.allOf(MeaningOption.class));

  /** The same for any solver, which gets none of the user's options. */
  public static final Gate STANDARD_MEANINGS =
      new Gate("a certificate", GATE.operators(), GATE.sorts(), Set.of());

  private final Terms terms;
  private final BitSet declared = new BitSet();
  private boolean recursionsAreDefined;

  /** The solver must have the script's sorts and datatypes. */
  public Restatement(Terms terms) {
    this.terms = terms;
  }

  /** The commands for what the solver has not yet been told. */
  public List<Command> missingFor(IntList roots) {

    List<Command> commands = new ArrayList<>();
    BitSet reached = terms.subterms(roots);
    for (int term = reached.nextSetBit(0); term >= 0; term = reached.nextSetBit(term + 1)) {
      assert GATE.takesHead(terms, term);
      if (terms.op(term) == Op.APPLY && !declared.get(terms.symbol(term).id())) {
        commands.add(declaration(terms.symbol(term)));
      } else if (terms.op(term) == Op.RECURSIVE && !recursionsAreDefined) {
        recursionsAreDefined = true;
        for (Recursion recursion : terms.namespace().recursions()) {
          commands.addAll(missingFor(recursion.lambdas()));
          commands.add(Command.of(TermPrinter.print(terms, recursion)));
        }
      }
    }
    return commands;
  }

  private Command declaration(Symbol symbol) {
    declared.set(symbol.id());
    String from = symbol.parameters().stream().map(Sort::text).collect(Collectors.joining(" "));
    return Command.of(
        "(declare-fun " + symbol.name() + " (" + from + ") " + symbol.sort().text() + ")\n");
  }

  private static boolean canRestate(Op op) {
    return switch (op) {
      case TRUE, FALSE, NOT, AND, OR, IMPLIES, XOR, EQUAL, DISTINCT, ITE, POWER -> true;
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, DIV, MOD, ABS, TO_REAL, TO_INT, IS_INT -> true;
      case DIVISIBLE, AT_MOST, LESS, AT_LEAST, GREATER, PB_AT_MOST, PB_AT_LEAST, PB_EQUAL -> true;
      case BV_NOT, BV_AND, BV_OR, BV_XOR, BV_NAND, BV_NOR, BV_XNOR, BV_COMP, BV_NEG -> true;
      case BV_ADD, BV_SUB, BV_MUL, BV_UDIV, BV_UREM, BV_SDIV, BV_SREM, BV_SMOD -> true;
      case BV_SHL, BV_LSHR, BV_ASHR, BV_ULT, BV_ULE, BV_UGT, BV_UGE -> true;
      case BV_SLT, BV_SLE, BV_SGT, BV_SGE, CONCAT, EXTRACT, REPEAT, ZERO_EXTEND -> true;
      case SIGN_EXTEND, ROTATE_LEFT, ROTATE_RIGHT, UBV_TO_INT, SBV_TO_INT, INT_TO_BV -> true;
      case SELECT, STORE, APPLY_MAP, FORALL, EXISTS, LAMBDA, MATCH, CASE, VARIABLE -> true;
      case NUMBER, STRING, CONSTRUCTOR, APPLY, DATATYPE, RECURSIVE, STANDARD, OTHER -> true;
      case SEALED -> false;
    };
  }
}
