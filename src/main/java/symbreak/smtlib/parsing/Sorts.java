package symbreak.smtlib.parsing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import symbreak.smtlib.parsing.SmtLibParser.SortContext;
import symbreak.smtlib.parsing.SmtLibParser.SymbolContext;
import symbreak.smtlib.reading.Limits;
import symbreak.smtlib.reading.ScriptError;
import symbreak.term.Declined;
import symbreak.term.Sort;

/** The sorts in scope, and the structure behind the text of each compound sort. */
final class Sorts {
  static final Sort STRING = Sort.other("String");
  static final Sort REGULAR_LANGUAGE = Sort.other("RegLan");
  static final Sort ROUNDING_MODE = Sort.other("RoundingMode");

  /** No symbol can start with this, so a hole is never a user's sort. */
  private static final String HOLE = "#";

  private static final Map<String, Sort> SIMPLE =
      Map.of(
          "Bool",
          Sort.BOOL,
          "Int",
          Sort.INT,
          "Real",
          Sort.REAL,
          "String",
          STRING,
          "RegLan",
          REGULAR_LANGUAGE,
          "RoundingMode",
          ROUNDING_MODE,
          "Float16",
          floatingPoint(5, 11),
          "Float32",
          floatingPoint(8, 24),
          "Float64",
          floatingPoint(11, 53),
          "Float128",
          floatingPoint(15, 113));
  private static final Set<String> COMPOUND =
      Set.of("Array", "Seq", "RegEx", "Set", "Bag", "Tuple", "Relation", "List", "->");

  private record Shape(String head, List<Sort> arguments) {}

  /** A user's sort symbol: its arguments fill the holes of {@code template}. */
  private record Entry(int arity, Sort template, int era) {}

  private final Scopes scopes;
  private final Map<String, Entry> entries = new HashMap<>();
  private final Map<Sort, Shape> shapes = new HashMap<>();

  Sorts(Scopes scopes) {
    this.scopes = scopes;
  }

  static Sort bitVector(long width) {
    if (width < 1 || width > Limits.BIT_VECTOR_WIDTH) {
      throw new Declined(
          "a bit-vector width of "
              + width
              + " is outside the width limit, 1 to "
              + Limits.BIT_VECTOR_WIDTH);
    }
    return Sort.bitVector((int) width);
  }

  static Sort floatingPoint(int exponentBits, int significandBits) {
    return Sort.other("(_ FloatingPoint " + exponentBits + " " + significandBits + ")");
  }

  /** The stand-in for a parameter of a {@code define-sort} or of a datatype. */
  static Sort hole(int position) {
    return Sort.other(HOLE + position);
  }

  static Map<String, Sort> holes(List<SymbolContext> parameters) {
    Map<String, Sort> holes = new HashMap<>();
    for (SymbolContext parameter : parameters) {
      if (holes.put(Spelling.of(parameter.start), hole(holes.size())) != null) {
        throw new Misread(parameter.start, "a sort parameter is repeated");
      }
    }
    return holes;
  }

  static boolean isUnknown(Sort sort) {
    return sort.text().isEmpty();
  }

  /** Declares a new sort symbol and returns it applied to holes. */
  Sort declare(Token symbol, int arity) {
    List<Sort> holes = new ArrayList<>();
    // More holes than this cannot be within the length limit, which compound() reports.
    for (int i = 0; i < Math.min(arity, Limits.SORT_LENGTH); i++) {
      holes.add(hole(i));
    }
    Sort template = compound(Spelling.of(symbol), holes);
    define(symbol, arity, template);
    return template;
  }

  void define(Token symbol, int arity, Sort template) {
    String name = Spelling.of(symbol);
    Entry earlier = entries.put(name, new Entry(arity, template, scopes.era()));
    if (name.equals("Bool") || (earlier != null && earlier.era() == scopes.era())) {
      throw new Misread(symbol, "the sort '" + ScriptError.shown(name) + "' is already declared");
    }
    scopes.onPop(() -> entries.compute(name, (key, popped) -> earlier));
  }

  Sort resolve(SortContext sort) {
    return resolve(sort, Map.of());
  }

  Sort resolve(SortContext sort, Map<String, Sort> parameters) {
    if (sort.id != null) {
      return indexed(Spelling.of(sort.id.start), sort.id.indices);
    }
    String name = Spelling.of(sort.name.start);
    List<Sort> arguments = new ArrayList<>();
    for (SortContext argument : sort.arguments) {
      arguments.add(resolve(argument, parameters));
    }
    Sort resolved = arguments.isEmpty() ? parameters.get(name) : null;
    if (resolved == null) {
      resolved = applied(name, arguments);
    }
    if (resolved == null) {
      String arity = arguments.isEmpty() ? "" : " with " + arguments.size() + " arguments";
      throw new Misread(sort.name.start, "unknown sort '" + ScriptError.shown(name) + "'" + arity);
    }
    return resolved;
  }

  Sort compound(String head, List<Sort> arguments) {
    if (arguments.isEmpty()) {
      return Sort.other(head);
    }
    StringBuilder text = new StringBuilder("(").append(head);
    for (Sort argument : arguments) {
      if (isUnknown(argument)) {
        return Sort.UNKNOWN;
      }
      if (text.append(' ').append(argument.text()).length() > Limits.SORT_LENGTH) {
        throw new Declined(
            "a sort is past the sort length limit of " + Limits.SORT_LENGTH + " characters");
      }
    }
    Sort sort = Sort.other(text.append(')').toString());
    shapes.put(sort, new Shape(head, arguments));
    return sort;
  }

  /** The sort of the elements of an array or a sequence, or the unknown sort. */
  Sort element(String container, Sort sort) {
    Shape shape = shapes.get(sort);
    return shape == null || !shape.head().equals(container) || entries.containsKey(container)
        ? Sort.UNKNOWN
        : shape.arguments().get(shape.arguments().size() - 1);
  }

  /** Whether {@code actual} fits {@code template}; what that puts in each hole goes in the map. */
  boolean unify(Sort template, Sort actual, Map<Sort, Sort> filling) {
    if (template.text().startsWith(HOLE)) {
      return filling.computeIfAbsent(template, hole -> actual).equals(actual);
    }
    Shape wanted = shapes.get(template);
    Shape found = shapes.get(actual);
    if (wanted == null || found == null) {
      return template.equals(actual);
    }
    boolean fits =
        wanted.head().equals(found.head()) && wanted.arguments().size() == found.arguments().size();
    for (int i = 0; fits && i < wanted.arguments().size(); i++) {
      fits = unify(wanted.arguments().get(i), found.arguments().get(i), filling);
    }
    return fits;
  }

  /** The template with its holes filled; the unknown sort if one stays open. */
  Sort fill(Sort template, Map<Sort, Sort> filling) {
    if (template.text().startsWith(HOLE)) {
      return filling.getOrDefault(template, Sort.UNKNOWN);
    }
    Shape shape = shapes.get(template);
    if (shape == null || !template.text().contains(HOLE)) {
      return template;
    }
    List<Sort> arguments = new ArrayList<>();
    for (Sort argument : shape.arguments()) {
      arguments.add(fill(argument, filling));
    }
    return compound(shape.head(), arguments);
  }

  private @Nullable Sort applied(String name, List<Sort> arguments) {
    Entry entry = entries.get(name);
    if (entry != null) {
      Map<Sort, Sort> filling = new HashMap<>();
      for (Sort argument : arguments) {
        filling.put(hole(filling.size()), argument);
      }
      return entry.arity() == arguments.size() ? fill(entry.template(), filling) : null;
    }
    if (arguments.isEmpty()) {
      return SIMPLE.get(name);
    }
    if (name.equals("RegEx") && arguments.equals(List.of(STRING))) {
      return REGULAR_LANGUAGE;
    }
    return COMPOUND.contains(name) ? compound(name, arguments) : null;
  }

  private static Sort indexed(String name, List<Token> indices) {
    if (name.equals("BitVec") && indices.size() == 1) {
      return bitVector(Spelling.count(indices.get(0)));
    }
    if (name.equals("FloatingPoint") && indices.size() == 2) {
      return floatingPoint(Spelling.count(indices.get(0)), Spelling.count(indices.get(1)));
    }
    if (name.equals("FiniteField")) {
      return Sort.other(Spelling.indexed(name, indices));
    }
    throw new Declined("unknown sort '" + ScriptError.shown(Spelling.indexed(name, indices)) + "'");
  }
}
