package symbreak.format.smtlib.printing;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import symbreak.format.smtlib.reading.Limits;
import symbreak.format.smtlib.reading.ScriptError;
import symbreak.logic.term.Declined;
import symbreak.logic.term.NameClash;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Recursion;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/**
 * Prints a term as SMT-LIB text, one char per byte. Shared subterms are named by {@code let}, so
 * the text grows with the DAG and not with the tree, and there is no recursion on depth.
 */
public final class TermPrinter {

  /** The label of a case whose pattern is a variable; other cases carry their constructor. */
  public static final String ANY_VALUE = "_";

  private static final Set<Op> NAMED_BY_SCRIPT =
      EnumSet.of(Op.CONSTRUCTOR, Op.DATATYPE, Op.RECURSIVE, Op.SEALED);

  /** A subterm to be printed in full, even if it has a name. */
  private record Definition(int term) {}

  /** A subterm to be printed by its name, if it has one. */
  private record Use(int term) {}

  private final Terms terms;
  private final Sharing sharing;
  private final String prefix;
  private final StringBuilder text = new StringBuilder();

  /** What is still to be printed: strings, definitions and uses. */
  private final Deque<Object> agenda = new ArrayDeque<>();

  private TermPrinter(Terms terms, int root) {
    this.terms = terms;
    sharing = new Sharing(terms, root);
    prefix = freshPrefix();
  }

  /**
   * Text that means the term when it follows the commands that were read into {@code terms}.
   *
   * @throws Declined if the term needs a built-in whose name the script has taken
   */
  public static String print(Terms terms, int term) {
    TermPrinter printer = new TermPrinter(terms, term);
    return printer.run(printer.sharing.outermostLets(term), term);
  }

  public static List<String> print(Terms terms, IntList each) {
    return each.intStream().mapToObj(term -> print(terms, term)).toList();
  }

  /** The command that defines these functions. */
  public static String print(Terms terms, Recursion recursion) {
    StringJoiner signatures = new StringJoiner(" ", "(define-funs-rec (", ") ");
    StringJoiner bodies = new StringJoiner(" ", "(", "))\n");
    for (int i = 0; i < recursion.names().size(); i++) {
      int lambda = recursion.lambdas().getInt(i);
      TermPrinter printer = new TermPrinter(terms, lambda);
      String parameters = printer.variables(lambda);
      List<IntList> lets = new ArrayList<>(printer.sharing.outermostLets(lambda));
      lets.addAll(printer.sharing.letsInside(lambda));
      signatures.add(
          "("
              + recursion.names().get(i)
              + " ("
              + parameters
              + ") "
              + recursion.ranges().get(i).text()
              + ")");
      bodies.add(printer.run(lets, terms.argument(lambda, terms.arity(lambda) - 1)));
    }
    return signatures.toString() + bodies;
  }

  private String run(List<IntList> lets, int body) {
    schedule(withLets(new ArrayList<>(), lets, body));
    while (!agenda.isEmpty()) {
      Object next = agenda.pop();
      if (next instanceof Definition definition) {
        define(definition.term());
      } else if (!(next instanceof Use use)) {
        text.append(next);
      } else if (sharing.number(use.term()) > 0) {
        text.append(name(use.term()));
      } else {
        define(use.term());
      }
    }
    return text.toString();
  }

  private void define(int term) {
    Op op = terms.op(term);
    int arity = terms.arity(term);
    boolean associative = op == Op.AND || op == Op.OR || op == Op.ADD || op == Op.MULTIPLY;
    if (op.binds()) {
      // Only under binders can one subterm be printed many times.
      Declined.ifInterrupted();
      Limits.requireSize(text.length());
      schedule(binder(term));
    } else if (arity == 0) {
      text.append(op == Op.AND ? "true" : op == Op.OR ? "false" : head(term));
    } else if (arity == 1 && associative) {
      agenda.push(new Use(terms.argument(term, 0)));
    } else {
      boolean match = op == Op.MATCH;
      // More solvers read (f x) than (@ f x).
      boolean named = op == Op.APPLY_MAP && isName(terms.argument(term, 0));
      text.append('(').append(named ? "" : head(term));
      agenda.push(match ? "))" : ")");
      for (int i = arity - 1; i >= 0; i--) {
        agenda.push(new Use(terms.argument(term, i)));
        agenda.push(match && i == 1 ? " (" : named && i == 0 ? "" : " ");
      }
    }
  }

  private boolean isName(int term) {
    return terms.op(term) == Op.VARIABLE || terms.isConstant(term);
  }

  private List<Object> binder(int term) {
    String label = terms.label(term);
    int count = terms.arity(term) - 1;
    String list = variables(term);
    String start;
    if (terms.op(term) != Op.CASE) {
      start = label + " (" + list + ")";
    } else if (count == 0) {
      start = label;
    } else {
      start = label.equals(ANY_VALUE) ? list : "(" + label + " " + list + ")";
    }
    List<Object> parts = new ArrayList<>(List.of("(" + start + " "));
    withLets(parts, sharing.letsInside(term), terms.argument(term, count)).add(")");
    return parts;
  }

  private String variables(int binder) {
    StringJoiner variables = new StringJoiner(" ");
    for (int i = 0; i < terms.arity(binder) - 1; i++) {
      int variable = terms.argument(binder, i);
      String name = head(variable);
      variables.add(
          terms.op(binder) == Op.CASE
              ? name
              : "(" + name + " " + terms.sort(variable).text() + ")");
    }
    return variables.toString();
  }

  private List<Object> withLets(List<Object> parts, List<IntList> lets, int body) {
    for (IntList bindings : lets) {
      for (int i = 0; i < bindings.size(); i++) {
        parts.add((i == 0 ? "(let ((" : " (") + name(bindings.getInt(i)) + " ");
        parts.add(new Definition(bindings.getInt(i)));
        parts.add(")");
      }
      parts.add(") ");
    }
    parts.add(new Use(body));
    parts.add(")".repeat(lets.size()));
    return parts;
  }

  private void schedule(List<Object> parts) {
    for (int i = parts.size() - 1; i >= 0; i--) {
      agenda.push(parts.get(i));
    }
  }

  private String name(int term) {
    return prefix + sharing.number(term);
  }

  private String head(int term) {
    Op op = terms.op(term);
    if (op == Op.APPLY) {
      return terms.symbol(term).name();
    }
    if (op == Op.VARIABLE) {
      return prefix + "v" + terms.level(term);
    }
    if (op == Op.NUMBER) {
      return number(terms.value(term), terms.sort(term));
    }
    String label = terms.label(term);
    return op.binds() || (NAMED_BY_SCRIPT.contains(op) && !label.startsWith("(_ "))
        ? label
        : builtIn(label);
  }

  /** SMT-LIB has no way to reach a built-in past a script's own function of that name. */
  private String builtIn(String identifier) {
    String name = identifier;
    if (identifier.startsWith("(")) {
      int start = identifier.indexOf(' ') + 1;
      name = identifier.substring(start, identifier.indexOf(' ', start));
    }
    if (terms.namespace().isTaken(name)) {
      throw new NameClash(
          "the script redefines '"
              + ScriptError.shown(name)
              + "', which we need to write a formula; rename it");
    }
    return identifier;
  }

  /** The forms that Z3's check of the declared logic, and cvc's sorts, take for constants. */
  private String number(Rational value, Sort sort) {
    if (sort.kind() == Sort.Kind.BIT_VECTOR) {
      return "(_ bv" + value.numerator() + " " + sort.width() + ")";
    }
    String point = sort.kind() == Sort.Kind.REAL ? ".0" : "";
    String magnitude = value.numerator().abs() + point;
    if (!value.isInteger()) {
      magnitude = "(" + builtIn("/") + " " + magnitude + " " + value.denominator() + point + ")";
    }
    return value.signum() < 0 ? "(" + builtIn("-") + " " + magnitude + ")" : magnitude;
  }

  /** A prefix under which our names capture nothing, and no pattern is taken for a constructor. */
  private String freshPrefix() {
    String fresh = "?s";
    while (clashes(fresh)) {
      fresh += "_";
    }
    return fresh;
  }

  private boolean clashes(String candidate) {
    for (int term : sharing.subterms()) {
      Op op = terms.op(term);
      boolean clash =
          op == Op.VARIABLE
              ? terms.namespace().isTaken(candidate + "v" + terms.level(term))
              : op != Op.NUMBER && op.text().isEmpty() && head(term).contains(candidate);
      if (clash) {
        return true;
      }
    }
    return false;
  }
}
