package symbreak.batch.cubes;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import symbreak.engine.CubeSolver;
import symbreak.engine.Finding;
import symbreak.engine.process.Clock;
import symbreak.engine.process.Solvers;
import symbreak.engine.process.Status;
import symbreak.engine.sat.SatCubeSolver;
import symbreak.engine.sat.SatSolvers;
import symbreak.format.dimacs.Cnf;
import symbreak.format.dimacs.Numbering;
import symbreak.format.smtlib.reading.ScriptError;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Symbol;
import symbreak.logic.term.Terms;
import symbreak.session.cnf.SolutionLines;
import symbreak.symmetry.orbits.Cube;

/** Cubes of a CNF, in the iCNF format. */
final class CnfFile implements CubeFile {
  private final Cnf cnf;
  private final Numbering numbering;
  private final Cnf compact;

  CnfFile(Cnf cnf) {
    this.cnf = cnf;
    numbering = Numbering.of(cnf);
    compact = numbering.compact(cnf);
  }

  @Override
  public Query query() {
    return numbering.toQuery(compact);
  }

  @Override
  public List<String> prefix(String text) {
    List<String> words =
        Arrays.stream(text.split("[\\s,]+")).filter(word -> !word.isEmpty()).toList();
    words.forEach(this::variable);
    return words;
  }

  @Override
  public Cube parse(List<String> words) {
    Query query = query();
    Terms terms = query.terms();
    IntList literals = new IntArrayList();
    Map<Integer, Symbol> unused = new HashMap<>();
    for (String word : words) {
      boolean negative = word.startsWith("-");
      int variable = variable(word.substring(negative ? 1 : 0));
      int number = numbering.compact(variable);
      int atom =
          terms.apply(
              number > 0
                  ? terms.symbols().get(number - 1)
                  : unused.computeIfAbsent(
                      variable, v -> terms.declare(Cnf.symbolName(v), List.of(), Sort.BOOL)));
      literals.add(negative ? terms.bool(Op.NOT, atom) : atom);
    }
    return new Cube(query, literals, /* symmetric= */ true);
  }

  private int variable(String word) {
    long number = word.matches("\\d{1,10}") ? Long.parseLong(word) : 0;
    if (number < 1 || number > cnf.variables()) {
      throw new Declined(ScriptError.shown(word) + " is no variable from 1 to " + cnf.variables());
    }
    return (int) number;
  }

  @Override
  public List<String> words(Cube cube) {
    Terms terms = cube.query().terms();
    return cube.literals()
        .intStream()
        .mapToObj(literal -> Integer.toString(number(terms, literal)))
        .toList();
  }

  private static int number(Terms terms, int literal) {
    return terms.op(literal) == Op.NOT
        ? -number(terms, terms.argument(literal, 0))
        : Integer.parseInt(terms.symbol(literal).name().replace("|", ""));
  }

  @Override
  public String line(Cube cube) {
    return words(cube).stream()
        .map(word -> word + " ")
        .collect(Collectors.joining("", "a ", "0\n"));
  }

  @Override
  public String answer(Status status, String model, SolutionLines lines) {
    BitSet variables = new BitSet();
    prefix(model).forEach(word -> variables.set(variable(word)));
    if (status == Status.SAT && !cnf.holds(variables)) {
      throw new Declined("the stored model does not satisfy the clauses");
    }
    return lines.text(
        status == Status.SAT
            ? new Finding.TrueVariables(variables)
            : status == Status.UNSAT ? Finding.REFUTED : Finding.NOTHING,
        cnf);
  }

  @Override
  public String usualBackend() {
    return SatSolvers.preferred().name();
  }

  @Override
  public List<CubeSolver> solvers(Solvers solvers, int count)
      throws IOException, InterruptedException {
    SatSolvers team = new SatSolvers(solvers, List.of(), /* provingFlag= */ null, Clock.NEVER);
    return Stream.<CubeSolver>generate(() -> new SatCubeSolver(compact, team.newEngine()))
        .limit(count)
        .toList();
  }

  @Override
  public String model(Finding found) {
    return numbering.original(((Finding.TrueVariables) found).variables()).stream()
        .filter(variable -> variable <= cnf.variables())
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(" "));
  }
}
