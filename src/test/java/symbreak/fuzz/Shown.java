package symbreak.fuzz;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The values that the user has been shown since the last check, as formulas. */
final class Shown {
  private static final int SAMPLED_ARGUMENTS = 4;

  /** What the script declares. A value that mentions one of these may not mean what it says. */
  private final Set<String> declared;

  /** The first term seen with each element of an uninterpreted sort, which has no literals. */
  private final Map<String, String> witnesses = new LinkedHashMap<>();

  private final Map<String, String> equations = new HashMap<>();
  private final List<String> constants = new ArrayList<>();
  private boolean modelHasMore;

  Shown(Set<String> declared) {
    this.declared = declared;
  }

  /** Takes in a reply, and returns the formulas that it claims to be true. */
  List<String> add(Expr command, Expr reply) {
    List<String> facts = new ArrayList<>();
    switch (command.head()) {
      case "eval" -> equate(command.get(1).toString(), reply, facts);
      case "get-value" -> {
        for (int i = 0; i < command.get(1).items().size(); i++) {
          equate(command.get(1).get(i).toString(), reply.get(i).get(1), facts);
        }
      }
      case "get-assignment" ->
          reply.items().forEach(pair -> equate(pair.get(0).toString(), pair.get(1), facts));
      case "get-model" -> definitions(reply).forEach(entry -> define(entry, facts));
      default -> {}
    }
    return facts;
  }

  /** The equations of these terms, if all have been shown; else none. */
  List<String> equationsOf(List<Expr> terms) {
    List<String> found = terms.stream().map(term -> equations.get(term.toString())).toList();
    return found.stream().allMatch(equation -> equation != null) ? found : List.of();
  }

  /** The equations of a whole model, if one of constants alone has been shown; else none. */
  List<String> wholeModel() {
    return modelHasMore ? List.of() : constants;
  }

  static List<Expr> definitions(Expr model) {
    return model.items().stream().filter(entry -> entry.head().equals("define-fun")).toList();
  }

  private void define(Expr entry, List<String> facts) {
    String name = entry.get(1).atom();
    Expr formals = entry.get(2);
    if (declared.contains(name) && formals.items().isEmpty()) {
      String term = "(as " + name + " " + entry.get(3) + ")";
      equate(term, entry.get(4), facts);
      if (equations.containsKey(term)) {
        constants.add(equations.get(term));
        return;
      }
    } else if (declared.contains(name) && formals.toString().matches("\\(\\(\\S+ Int\\)\\)")) {
      for (int i = 0; i < SAMPLED_ARGUMENTS; i++) {
        String value = "(let ((" + formals.get(0).get(0) + " " + i + ")) " + entry.get(4) + ")";
        equate("(" + name + " " + i + ")", Expr.first(value), facts);
      }
    }
    modelHasMore = true;
  }

  private void equate(String term, Expr value, List<String> facts) {
    String text = value.toString();
    String element = value.head().equals("as") ? value.get(1).atom() : value.atom();
    if (element.matches("@.*|.*!val!.*")) {
      witnesses.putIfAbsent(element, term);
      witnesses.forEach(
          (other, witness) ->
              facts.add(
                  (other.equals(element) ? "(= %s %s)" : "(not (= %s %s))")
                      .formatted(term, witness)));
    } else if (!text.matches(".*(@|!val!|as-array|witness).*")
        && value.atoms().noneMatch(declared::contains)) {
      equations.put(term, "(= " + term + " " + text + ")");
      facts.add(equations.get(term));
    }
  }
}
