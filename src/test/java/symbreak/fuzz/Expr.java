package symbreak.fuzz;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An s-expression. The tester reads them by itself, so that it shares no fault with the product.
 *
 * @param atom empty for a list
 */
record Expr(String atom, List<Expr> items) {
  private static final Expr NOTHING = list(List.of());
  private static final Pattern TOKEN =
      Pattern.compile(";[^\n]*+|(?:\"[^\"]*+\")++|\\|[^|]*+\\||[()]|[^\\s()\";|]++");

  static Expr list(List<Expr> items) {
    return new Expr("", items);
  }

  /** The expressions in a text. A stray or missing bracket makes an atom. */
  static List<Expr> parse(String text) {
    Deque<List<Expr>> open = new ArrayDeque<>();
    List<Expr> items = new ArrayList<>();
    for (Matcher tokens = TOKEN.matcher(text); tokens.find(); ) {
      String token = tokens.group();
      if (token.equals("(")) {
        open.push(items);
        items = new ArrayList<>();
      } else if (token.equals(")") && !open.isEmpty()) {
        open.peek().add(list(items));
        items = open.pop();
      } else if (!token.startsWith(";")) {
        items.add(new Expr(token, List.of()));
      }
    }
    if (!open.isEmpty()) {
      items = open.getLast();
      items.add(new Expr("(", List.of()));
    }
    return items;
  }

  static Expr first(String text) {
    return list(parse(text)).get(0);
  }

  /** An item, or the empty list if there is none. */
  Expr get(int index) {
    return index < items.size() ? items.get(index) : NOTHING;
  }

  String head() {
    return get(0).atom;
  }

  boolean isError() {
    return head().equals("error");
  }

  Stream<String> atoms() {
    return atom.isEmpty() ? items.stream().flatMap(Expr::atoms) : Stream.of(atom);
  }

  @Override
  public String toString() {
    return atom.isEmpty()
        ? items.stream().map(Expr::toString).collect(Collectors.joining(" ", "(", ")"))
        : atom;
  }
}
