package symbreak.logic.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/**
 * The tables of the declared functions and of division by zero, filled from a model as points are
 * asked for. The first term at a point sets its value, so equal arguments give equal results.
 */
final class Interpretation {
  private record Point(int term, List<Value> arguments, Value value) {}

  private final Terms terms;
  private final Model model;

  /** By the function, then the arguments. Each point comes after those that gave its arguments. */
  private final Map<List<Object>, Point> points = new LinkedHashMap<>();

  private final IntList constructors = new IntArrayList();
  private final Map<Sort, Value> defaults = new HashMap<>();

  Interpretation(Terms terms, Model model) {
    this.terms = terms;
    this.model = model;
  }

  Value apply(int unknown, List<Value> arguments) {
    List<Object> key = new ArrayList<>(arguments);
    key.add(terms.op(unknown) == Op.APPLY ? terms.symbol(unknown).id() : terms.op(unknown));
    Point point = points.get(key);
    if (point == null) {
      Sort sort = terms.sort(unknown);
      Value given = model.value(unknown).orElse(null);
      point = new Point(unknown, arguments, given != null && given.fits(sort) ? given : any(sort));
      points.put(key, point);
    }
    return point.value();
  }

  Value constructor(int term) {
    constructors.add(term);
    return new Value.Element(terms.label(term));
  }

  /** An abstract element has no literal, so the first point with that value stands for it. */
  IntList pins() {
    if (!model.listed().isEmpty()) {
      return IntArrayList.toList(
          model
              .listed()
              .intStream()
              .map(
                  term ->
                      terms.bool(
                          Op.EQUAL,
                          term,
                          model.value(term).orElseThrow().literal(terms, terms.sort(term)))));
    }
    Map<Sort, Map<Value, Integer>> names = new LinkedHashMap<>();
    for (int term : constructors.toIntArray()) {
      namesOf(names, terms.sort(term)).put(new Value.Element(terms.label(term)), term);
    }
    IntList pins = new IntArrayList();
    for (Point point : points.values()) {
      int[] arguments = new int[point.arguments().size()];
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = name(names, point.arguments().get(i), parameter(point.term(), i), -1);
      }
      int application = terms.withArguments(point.term(), arguments);
      int value = name(names, point.value(), terms.sort(application), application);
      if (value != application) {
        pins.add(terms.bool(Op.EQUAL, application, value));
      }
    }
    for (Map<Value, Integer> elements : names.values()) {
      int[] all = new IntArrayList(elements.values()).toIntArray();
      if (all.length > 1 && terms.op(all[all.length - 1]) != Op.CONSTRUCTOR) {
        pins.add(terms.bool(Op.DISTINCT, all));
      }
    }
    return pins;
  }

  private int name(Map<Sort, Map<Value, Integer>> names, Value value, Sort sort, int ifFirst) {
    return value instanceof Value.Element
        ? namesOf(names, sort).computeIfAbsent(value, first -> ifFirst)
        : value.literal(terms, sort);
  }

  private static Map<Value, Integer> namesOf(Map<Sort, Map<Value, Integer>> names, Sort sort) {
    return names.computeIfAbsent(sort, first -> new LinkedHashMap<>());
  }

  private Sort parameter(int unknown, int index) {
    return terms.op(unknown) == Op.APPLY
        ? terms.symbol(unknown).parameters().get(index)
        : terms.sort(unknown);
  }

  private Value any(Sort sort) {
    return switch (sort.kind()) {
      case BOOL -> Value.FALSE;
      case INT, REAL, BIT_VECTOR -> Value.of(Rational.ZERO);
      case OTHER -> defaults.computeIfAbsent(sort, this::anyElement);
    };
  }

  /**
   * A finite sort may have no room for one more element, so one is made up only if none is known.
   */
  private Value anyElement(Sort sort) {
    for (int term = 0; term < terms.size(); term++) {
      if (terms.sort(term).equals(sort)) {
        if (terms.op(term) == Op.CONSTRUCTOR) {
          return new Value.Element(terms.label(term));
        }
        if (model.value(term).orElse(null) instanceof Value.Element element) {
          return element;
        }
      }
    }
    return new Value.Element("@any");
  }
}
