package symbreak.fuzz;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A small random problem over two to four interchangeable cells, or a near miss of one. */
final class Problem {
  private static final List<Expr> DOMAINS = resource("domains");
  private static final List<Expr> TRAPS = resource("traps");

  private final Dice dice;
  private final boolean cvc;
  private final Expr domain;
  private final boolean naming;
  private final List<String> cells = new ArrayList<>();
  private final List<String> commands = new ArrayList<>();
  private boolean fitsLogic = true;
  private int names;

  /**
   * Draws a problem.
   *
   * @param theme the start of the names of the domains to draw from
   * @param naming whether to name most assertions, for cores
   */
  Problem(Dice dice, boolean cvc, String theme, boolean naming) {
    this.dice = dice;
    this.cvc = cvc;
    this.naming = naming;
    domain = dice.pick(DOMAINS.stream().filter(d -> d.get(1).atom().startsWith(theme)).toList());
    domain.get(4).items().forEach(command -> commands.add(command.toString()));
    declareCells();
    List<String> assertions = new ArrayList<>(images(draw(domain.get(5).items())));
    assertions.addAll(constraint());
    if (dice.percent(25)) {
      assertions.addAll(constraint());
    }
    if (dice.percent(15)) {
      assertions.remove(assertions.size() - 1 - dice.below(Math.min(3, assertions.size())));
    } else if (dice.percent(10)) {
      assertions.add(assertion(formula()));
    }
    commands.addAll(dice.shuffled(assertions));
    if (dice.percent(30)) {
      scatter(draw(TRAPS));
    }
  }

  List<String> commands() {
    return commands;
  }

  List<String> cells() {
    return cells;
  }

  String sort() {
    return domain.get(2).toString();
  }

  String logic() {
    return fitsLogic ? domain.get(3).atom() : "ALL";
  }

  /** Whether a solver that answers at once may never answer from another starting point. */
  boolean mayDiverge() {
    return domain.get(3).atom().matches("UF|.*N[IR]A");
  }

  /** Assertions that together keep some symmetry. */
  List<String> constraint() {
    return images(draw(domain.get(6).items()));
  }

  /** At most one rotation of a test holds, by helpers that hide which cells are alike. */
  void addLadder() {
    String test = dice.pick("(= $0 $1)", "(distinct $0 $1)");
    List<String> order = new ArrayList<>(cells);
    for (int i = 0; i < cells.size(); i++, Collections.rotate(order, 1)) {
      String holds = fill(test, order);
      commands.add("(declare-const step" + i + " Bool)");
      commands.add(assertion("(=> " + holds + " step" + i + ")"));
      if (i > 0) {
        commands.add(assertion("(=> step" + (i - 1) + " step" + i + ")"));
        commands.add(assertion("(not (and step" + (i - 1) + " " + holds + "))"));
      }
    }
  }

  /** Two interchangeable variables that are said to exist. */
  void addClaim() {
    fitsLogic = false;
    commands.add(assertion("(exists ((e1 Bool) (e2 Bool)) (or e1 e2 " + formula() + "))"));
  }

  /** An even number that is odd. The cells must be integers. */
  void addOddAndEven() {
    commands.add(assertion(fill("(= (* $0 (+ $0 1)) (+ (* 2 $1) 1))", cells)));
  }

  /** A Boolean term that is likely to break some symmetry. */
  String formula() {
    String template = draw(domain.get(6).items()).toString().replace("$k", dice.pick("1", "2"));
    return fill(template, dice.shuffled(cells));
  }

  private void declareCells() {
    String style =
        dice.pick("x#", "x#", "x#", "x#", "|x #|", "sb!#", "(f #)", "(select a #)", "h#");
    fitsLogic = !style.startsWith("(");
    if (style.startsWith("(f")) {
      commands.add("(declare-fun f (Int) " + sort() + ")");
    } else if (style.startsWith("(select")) {
      commands.add("(declare-const a (Array Int " + sort() + "))");
    }
    // Cells of the signed domain can be mirrored if they come in pairs.
    boolean paired = domain.get(1).atom().equals("signed");
    int count = dice.pick(paired ? List.of(2, 2, 3, 4, 4) : List.of(2, 2, 3, 3, 3, 4));
    IntStream.range(0, count).forEach(i -> cells.add(style.replace("#", "" + i)));
    for (String cell : fitsLogic ? dice.shuffled(cells) : List.<String>of()) {
      String helper = "";
      if (cell.startsWith("h")) {
        commands.add("(declare-const y" + cell + " " + sort() + ")");
        helper = "y" + cell;
      }
      if (!helper.isEmpty() && dice.percent(40)) {
        commands.add("(define-fun " + cell + " () " + sort() + " " + helper + ")");
        continue;
      }
      commands.add(
          dice.pick("(declare-const %s %s)", "(declare-fun %s () %s)").formatted(cell, sort()));
      if (!helper.isEmpty()) {
        String value = sort().equals("Int") ? "(+ " + helper + " 1)" : helper;
        commands.add("(assert (= " + cell + " " + value + "))");
      }
    }
  }

  /** Asserts a template under every rotation of the cells, and perhaps every reflection. */
  private List<String> images(Expr template) {
    String text = template.toString().replace("$k", dice.pick("1", "2"));
    int size = cells.size();
    Set<String> terms = new LinkedHashSet<>();
    for (int step : dice.percent(60) ? List.of(1, size - 1) : List.of(1)) {
      for (int start = 0; start < size; start++) {
        int first = start;
        terms.add(
            fill(
                text,
                IntStream.range(0, size)
                    .mapToObj(i -> cells.get((first + i * step) % size))
                    .toList()));
      }
    }
    if (terms.size() > 1 && dice.percent(20)) {
      return List.of(assertion("(and " + String.join(" ", terms) + ")"));
    }
    return terms.stream().map(this::assertion).toList();
  }

  private String fill(String template, List<String> order) {
    String text = template.replace("$*", String.join(" ", cells));
    for (int i = 0; i < 3; i++) {
      text = text.replace("$" + i, order.get(i % order.size()));
    }
    return text;
  }

  private String assertion(String term) {
    return dice.percent(naming ? 80 : 3)
        ? "(assert (! " + term + " :named n" + names++ + "))"
        : "(assert " + term + ")";
  }

  private void scatter(Expr trap) {
    fitsLogic = false;
    boolean scoped = trap.atoms().anyMatch(Set.of("push", "reset-assertions")::contains);
    int place = dice.percent(50) || !scoped ? dice.below(commands.size() + 1) : 0;
    for (Expr command : trap.items()) {
      List<String> lines = command.head().equals("twins") ? twins(command) : List.of("" + command);
      commands.addAll(place, lines);
      place += lines.size();
      place += scoped ? 0 : dice.below(commands.size() - place + 1);
    }
  }

  private List<String> twins(Expr terms) {
    List<String> pair = dice.shuffled(List.of("p", "q"));
    return List.of(
        "(declare-const p Bool)",
        "(declare-const q Bool)",
        "(assert (xor p q))",
        "(assert (= " + pair.get(0) + " " + terms.get(1) + "))",
        "(assert (= " + pair.get(1) + " " + terms.get(2) + "))");
  }

  /** One of the choices that this solver can read. */
  private Expr draw(List<Expr> choices) {
    Expr choice =
        dice.pick(choices.stream().filter(c -> !c.head().equals(cvc ? "z3" : "cvc")).toList());
    return choice.head().equals(cvc ? "cvc" : "z3") ? choice.get(1) : choice;
  }

  private static List<Expr> resource(String name) {
    try (InputStream input = Problem.class.getResourceAsStream("/fuzz/" + name + ".smt2")) {
      return Expr.parse(new String(input.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
