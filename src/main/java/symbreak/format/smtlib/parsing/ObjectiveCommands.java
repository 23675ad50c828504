package symbreak.format.smtlib.parsing;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.Token;
import symbreak.format.smtlib.parsing.SmtLibParser.AttributeContext;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Objective;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/**
 * Reads z3's {@code minimize}, {@code maximize} and {@code assert-soft}. They are scoped like
 * assertions, so each leaves a placeholder among those.
 */
final class ObjectiveCommands {
  private final Terms terms;

  /** By placeholder. A soft constraint has its formula for a term. */
  private final Int2ObjectMap<Objective> stated = new Int2ObjectOpenHashMap<>();

  private final Int2ObjectMap<Rational> weights = new Int2ObjectOpenHashMap<>();

  ObjectiveCommands(Terms terms) {
    this.terms = terms;
  }

  int objective(int term, boolean maximises) {
    Sort sort = terms.sort(term);
    if (!sort.isNumeric() && sort.kind() != Sort.Kind.BIT_VECTOR) {
      throw new Declined("an objective must be an Int, a Real or a bit-vector");
    }
    return placeholder(new Objective(term, maximises, null));
  }

  int soft(int formula, List<AttributeContext> attributes) {
    String id = "";
    Rational weight = Rational.ONE;
    for (AttributeContext attribute : attributes) {
      String keyword = attribute.start.getText();
      Token value = attribute.stop;
      if (keyword.equals(":weight") && value.getText().matches("-?\\d+(\\.\\d+)?")) {
        BigDecimal decimal = new BigDecimal(value.getText());
        weight = Rational.of(decimal.unscaledValue(), BigInteger.TEN.pow(decimal.scale()));
      } else if (keyword.equals(":id") && isSymbol(value)) {
        id = SymbolText.of(value);
      } else {
        throw new Misread(attribute.start, "assert-soft takes :weight NUMBER and :id SYMBOL");
      }
    }
    int placeholder = placeholder(new Objective(formula, false, id));
    weights.put(placeholder, weight);
    return placeholder;
  }

  /** Takes the placeholders out. A group of soft constraints ranks where its first one stands. */
  List<Objective> takeFrom(IntList assertions) {
    if (stated.isEmpty()) {
      return List.of();
    }
    List<Objective> ranked = new ArrayList<>();
    Map<String, List<Objective.Soft>> groups = new HashMap<>();
    for (int placeholder : assertions.intStream().filter(stated::containsKey).toArray()) {
      Objective objective = stated.get(placeholder);
      String id = objective.id();
      if (id == null || !groups.containsKey(id)) {
        ranked.add(objective);
      }
      if (id != null) {
        groups
            .computeIfAbsent(id, first -> new ArrayList<>())
            .add(new Objective.Soft(objective.term(), weights.get(placeholder)));
      }
    }
    assertions.removeIf((int assertion) -> stated.containsKey(assertion));
    ranked.replaceAll(
        first -> {
          String id = first.id();
          return id == null
              ? first
              : Objective.ofSoft(terms, id, groups.getOrDefault(id, List.of()));
        });
    return ranked;
  }

  private int placeholder(Objective objective) {
    int placeholder = terms.labelled(Op.SEALED, "stated objective " + stated.size(), Sort.BOOL);
    stated.put(placeholder, objective);
    return placeholder;
  }

  private static boolean isSymbol(Token token) {
    return token.getText().matches("(?s)\\|.+\\||[^\\d#\":)|].*");
  }
}
