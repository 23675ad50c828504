package symbreak.batch.generate;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntLists;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import symbreak.format.dimacs.Cnf;
import symbreak.format.smtlib.printing.TermPrinter;
import symbreak.logic.term.Op;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Symbol;
import symbreak.logic.term.Terms;

/** A finished problem, to be shuffled and written. */
public record Listing(
    String logic, List<String> sortDeclarations, Terms terms, IntList assertions) {
  private static final Set<Op> COMMUTATIVE =
      EnumSet.of(Op.AND, Op.OR, Op.XOR, Op.EQUAL, Op.DISTINCT, Op.ADD, Op.MULTIPLY);

  /** The same problem with declarations, assertions and commutative arguments in a random order. */
  public Listing shuffled(long seed) {
    Random random = new Random(seed);
    Terms copy = new Terms();
    List<Symbol> order = new ArrayList<>(terms.symbols());
    Collections.shuffle(order, random);
    Symbol[] renamed = new Symbol[order.size()];
    for (int i = 0; i < order.size(); i++) {
      Symbol symbol = order.get(i);
      renamed[symbol.id()] = copy.declare("v" + (i + 1), symbol.parameters(), symbol.sort());
    }
    int[] images = new int[terms.size()];
    for (int term = 0; term < images.length; term++) {
      int[] arguments = terms.arguments(term);
      Arrays.setAll(arguments, i -> images[arguments[i]]);
      Op op = terms.op(term);
      Sort sort = terms.sort(term);
      if (COMMUTATIVE.contains(op)) {
        IntArrays.shuffle(arguments, random);
      }
      if (op == Op.APPLY) {
        images[term] = copy.apply(renamed[terms.symbol(term).id()], arguments);
      } else if (op == Op.NUMBER) {
        images[term] = copy.number(terms.value(term), sort);
      } else if (op == Op.VARIABLE) {
        images[term] = copy.variable(terms.level(term), sort);
      } else {
        images[term] = copy.labelled(op, terms.label(term), sort, arguments);
      }
    }
    IntList formulas = IntArrayList.toList(assertions.intStream().map(formula -> images[formula]));
    return new Listing(logic, sortDeclarations, copy, IntLists.shuffle(formulas, random));
  }

  public void writeSmtLib(OutputStream out) throws IOException {
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, ISO_8859_1), 1 << 16);
    writer.write("(set-logic " + logic + ")\n");
    for (String declaration : sortDeclarations) {
      writer.write(declaration + "\n");
    }
    for (Symbol symbol : terms.symbols()) {
      String domain = String.join(" ", symbol.parameters().stream().map(Sort::text).toList());
      writer.write(
          domain.isEmpty()
              ? "(declare-const " + symbol.name()
              : "(declare-fun " + symbol.name() + " (" + domain + ")");
      writer.write(" " + symbol.sort().text() + ")\n");
    }
    for (int i = 0; i < assertions.size(); i++) {
      writer.write("(assert " + TermPrinter.print(terms, assertions.getInt(i)) + ")\n");
    }
    writer.write("(check-sat)\n");
    writer.flush();
  }

  /** Writes a propositional problem as DIMACS; the variables are numbered as declared. */
  public void writeCnf(OutputStream out) throws IOException {
    Cnf.empty(terms.symbols().size()).with(terms, assertions).write(out);
  }
}
