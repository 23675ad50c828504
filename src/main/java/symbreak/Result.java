package symbreak;

import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An answer and, if it is {@link Answer#SAT}, a model of the original query. With objectives that
 * model is optimal, unless no model attains the optimum.
 */
public final class Result {
  private static final Pattern INTEGER =
      Pattern.compile("(\\d+)|\\(-\\s+(\\d+)\\)|#b([01]+)|#x(\\p{XDigit}+)|\\(_ bv(\\d+) \\d+\\)");

  /** One {@code define-fun} of a model; the value of a function is a lambda. */
  record Entry(String symbol, boolean constant, String sort, String value) {}

  private final Answer answer;
  private final List<Entry> entries;
  private final List<String> objectives;
  private final Map<String, String> model = new LinkedHashMap<>();

  Result(Answer answer, List<Entry> entries, List<String> objectives) {
    this.objectives = List.copyOf(objectives);
    this.answer = answer;
    this.entries = entries;
    entries.forEach(entry -> model.put(withoutBars(entry.symbol()), entry.value()));
  }

  public Answer answer() {
    return answer;
  }

  /**
   * The value of each declared symbol as the backend's SMT-LIB text, by its name without bars. A
   * function's value is a {@code lambda}. The backend may leave out a symbol whose value does not
   * matter. Empty unless the answer is sat, or is unknown and this is the best model that the
   * search for an optimum has found.
   */
  public Map<String, String> model() {
    return Collections.unmodifiableMap(model);
  }

  /**
   * The value of each objective and group of soft constraints, in order, as z3 writes it: {@code
   * 7}, {@code (- 7)}, {@code oo}, {@code (+ 1.0 epsilon)}. Where no optimum is known it is {@code
   * (interval LOW HIGH)}. Empty if there is no model.
   */
  public List<String> objectives() {
    return objectives;
  }

  /** The value of a Bool constant; empty if the model has no such value. */
  public Optional<Boolean> booleanValue(String name) {
    return Optional.ofNullable(model.get(name))
        .filter(value -> value.equals("true") || value.equals("false"))
        .map(Boolean::valueOf);
  }

  /**
   * The value of an Int constant, or the unsigned value of a bit-vector; empty if there is none.
   */
  public Optional<BigInteger> integerValue(String name) {
    Matcher value = INTEGER.matcher(model.getOrDefault(name, ""));
    if (!value.matches()) {
      return Optional.empty();
    }
    int form = 1;
    while (value.group(form) == null) {
      form++;
    }
    BigInteger magnitude = new BigInteger(value.group(form), form == 3 ? 2 : form == 4 ? 16 : 10);
    return Optional.of(form == 2 ? magnitude.negate() : magnitude);
  }

  @Override
  public String toString() {
    return answer == Answer.SAT ? answer + " " + model : answer.toString();
  }

  List<Entry> entries() {
    return entries;
  }

  static String withoutBars(String symbol) {
    return symbol.replace("|", "");
  }
}
