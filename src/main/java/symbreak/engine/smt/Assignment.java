package symbreak.engine.smt;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import symbreak.engine.process.Arguments;
import symbreak.engine.process.Conversation;
import symbreak.engine.process.Reply;
import symbreak.engine.process.Solver;
import symbreak.logic.model.Model;
import symbreak.logic.model.Value;
import symbreak.logic.term.Terms;

/** Terms and the values that one model gives them, as a solver printed them. */
public record Assignment(List<String> terms, List<String> values) {
  /** A solver's own name for an element of a sort, or for a function. It cannot be read back. */
  private static final Pattern ABSTRACT =
      Pattern.compile("!val!|(^|[\\s(|])@|as-array|witness|real_algebraic_number");

  /** An element of an uninterpreted sort. All of one sort agree up to their number. */
  private static final Pattern ELEMENT = Pattern.compile("((?:\\(as )?[^\\s()]+[!_])\\d+(?: .*)?");

  private static final Pattern ROUNDED = Pattern.compile("^[^\"]*\\.\\d+\\?");

  /** Empty if the solver has no model, or refuses one of the terms. */
  public static Optional<Assignment> ask(Solver solver, List<String> terms)
      throws InterruptedException {
    List<String> asked = terms.isEmpty() ? List.of("true") : terms;
    Reply reply = Conversation.ask(solver, "(get-value (" + String.join(" ", asked) + "))");
    List<String> values = new ArrayList<>();
    for (String pair : Arguments.parts(reply.text())) {
      List<String> parts = Arguments.parts(pair);
      if (parts.size() == 2) {
        values.add(parts.get(1));
      }
    }
    return reply.isGranted() && values.size() == asked.size()
        ? Optional.of(new Assignment(terms, values.subList(0, terms.size())))
        : Optional.empty();
  }

  /** Has the solver build its model now, if it is to have one: cvc ends at a request for none. */
  public static void build(Solver solver) throws InterruptedException {
    if (Conversation.ask(solver, "(get-option :produce-models)").text().contains("true")) {
      ask(solver, List.of());
    }
  }

  /**
   * Formulas that hold in the model and leave these terms no other values. Of abstract values only
   * the pattern can be said: which terms share one, and which elements of a sort differ. Of a
   * rounded value, which z3 ends with a question mark, nothing can.
   */
  public List<String> pins() {
    List<String> pins = new ArrayList<>();
    Map<String, String> holders = new HashMap<>();
    Map<String, List<String>> holdersBySort = new TreeMap<>();
    for (int i = 0; i < terms.size(); i++) {
      String value = values.get(i);
      boolean isAbstract = !value.startsWith("\"") && ABSTRACT.matcher(value).find();
      String same = isAbstract ? holders.putIfAbsent(value, terms.get(i)) : value;
      Matcher element = ELEMENT.matcher(value);
      if (same == null && element.matches()) {
        holdersBySort
            .computeIfAbsent(element.group(1), sort -> new ArrayList<>())
            .add(terms.get(i));
      } else if (same != null && !ROUNDED.matcher(value).find()) {
        pins.add("(= " + terms.get(i) + " " + same + ")");
      }
    }
    for (List<String> different : holdersBySort.values()) {
      if (different.size() > 1) {
        pins.add("(distinct " + String.join(" ", different) + ")");
      }
    }
    return pins;
  }

  /** The values that can be evaluated; {@code ids} are the terms, in order. */
  public Model toModel(Terms store, IntList ids) {
    Int2ObjectMap<Value> known = new Int2ObjectOpenHashMap<>();
    for (int i = 0; i < ids.size(); i++) {
      int term = ids.getInt(i);
      Value.parse(values.get(i), store.sort(term)).ifPresent(value -> known.put(term, value));
    }
    return Model.of(known);
  }
}
