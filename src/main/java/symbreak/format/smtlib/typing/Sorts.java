package symbreak.format.smtlib.typing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import symbreak.format.smtlib.reading.Limits;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Sort;

/** The sorts of the theories, and the structure behind the text of each compound sort. */
public final class Sorts {

  public static final Sort REGULAR_LANGUAGE = Sort.other("RegLan");
  public static final Sort ROUNDING_MODE = Sort.other("RoundingMode");

  private static final String MAP = "->";

  /** No symbol can start with this, so a hole is never a user's sort. */
  private static final String HOLE = "#";

  static final Map<String, Sort> SIMPLE =
      Map.of(
          "Bool",
          Sort.BOOL,
          "Int",
          Sort.INT,
          "Real",
          Sort.REAL,
          "String",
          Sort.STRING,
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
  static final Set<String> COMPOUND =
      Set.of("Array", "Seq", "RegEx", "Set", "Bag", "Tuple", "Relation", "List", MAP);

  private record Shape(String head, List<Sort> arguments) {}

  private final Map<Sort, Shape> shapes = new HashMap<>();

  /** The script's own sort symbols, whose structure we know nothing of. */
  private final Set<String> own = new HashSet<>();

  private final Set<Sort> lists = new HashSet<>();
  private boolean mapsInUse;

  /** A theory's sort, or null if there is none with this name and these arguments. */
  public @Nullable Sort ofTheory(String name, List<Sort> arguments) {
    if (arguments.isEmpty()) {
      return SIMPLE.get(name);
    }
    if (name.equals("RegEx") && arguments.equals(List.of(Sort.STRING))) {
      return REGULAR_LANGUAGE;
    }
    mapsInUse |= name.equals(MAP);
    return COMPOUND.contains(name) ? compound(name, arguments) : null;
  }

  /** A sort symbol of the script's own, applied to holes. */
  public Sort own(String name, int arity) {
    own.add(name);
    List<Sort> holes = new ArrayList<>();
    // More holes than this cannot be within the length limit, which compound() reports.
    for (int i = 0; i < Math.min(arity, Limits.SORT_LENGTH); i++) {
      holes.add(hole(i));
    }
    return compound(name, holes);
  }

  public static Sort bitVector(long width) {
    if (width < 1 || width > Limits.BIT_VECTOR_WIDTH) {
      throw new Declined(
          "a bit-vector width of "
              + width
              + " is outside the width limit, 1 to "
              + Limits.BIT_VECTOR_WIDTH);
    }
    return Sort.bitVector((int) width);
  }

  public static Sort floatingPoint(int exponentBits, int significandBits) {
    return Sort.other("(_ FloatingPoint " + exponentBits + " " + significandBits + ")");
  }

  /** The stand-in for a parameter of a {@code define-sort} or of a datatype. */
  public static Sort hole(int position) {
    return Sort.other(HOLE + position);
  }

  /** The stand-in for the name in a {@code declare-sort-parameter}. */
  public static Sort hole(String name) {
    return Sort.other(HOLE + name);
  }

  public boolean hasHole(Sort sort) {
    Shape shape = shapes.get(sort);
    return shape == null
        ? sort.text().startsWith(HOLE)
        : shape.arguments().stream().anyMatch(this::hasHole);
  }

  public static boolean isUnknown(Sort sort) {
    return sort.text().isEmpty();
  }

  public Sort compound(String head, List<Sort> arguments) {
    if (arguments.isEmpty()) {
      return Sort.other(head);
    }
    List<Sort> curried = head.equals(MAP) ? ofMap(arguments.get(arguments.size() - 1)) : List.of();
    if (!curried.isEmpty()) {
      // The arrow associates to the right, and we keep the spelling with the fewest brackets.
      List<Sort> flat = new ArrayList<>(arguments.subList(0, arguments.size() - 1));
      flat.addAll(curried);
      return compound(head, flat);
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
    if (head.equals("List") && !hasHole(sort)) {
      lists.add(sort);
    }
    return sort;
  }

  /** A lambda is a map where maps are spoken of, and otherwise an array, as Z3 has it. */
  public Sort ofLambda(List<Sort> variablesThenBody) {
    return compound(mapsInUse ? MAP : "Array", variablesThenBody);
  }

  public void useMaps() {
    mapsInUse = true;
  }

  /** The sort of a map applied to arguments of these sorts, perhaps partly; null if ill-sorted. */
  public @Nullable Sort applied(Sort map, List<Sort> arguments) {
    List<Sort> parts = ofMap(map);
    if (arguments.size() >= parts.size()) {
      return null;
    }
    for (int i = 0; i < arguments.size(); i++) {
      if (!Operators.fits(arguments.get(i), parts.get(i))) {
        return null;
      }
    }
    List<Sort> rest = parts.subList(arguments.size(), parts.size());
    return rest.size() == 1 ? rest.get(0) : compound(MAP, rest);
  }

  /** The instances of Z3's built-in {@code List} that the script has named so far. */
  public List<Sort> lists() {
    return own.contains("List") ? List.of() : List.copyOf(lists);
  }

  /** The domains and then the range of a map; none for another sort. */
  private List<Sort> ofMap(Sort sort) {
    Shape shape = shapes.get(sort);
    return shape != null && shape.head().equals(MAP) && !own.contains(MAP)
        ? shape.arguments()
        : List.of();
  }

  /** The sort of the elements of an array or a sequence, or the unknown sort. */
  public Sort element(String container, Sort sort) {
    Shape shape = shapes.get(sort);
    return shape == null || !shape.head().equals(container) || own.contains(container)
        ? Sort.UNKNOWN
        : shape.arguments().get(shape.arguments().size() - 1);
  }

  /** The sorts of an array's indices, then that of its entries; empty for any other sort. */
  List<Sort> ofArray(Sort array) {
    return isUnknown(element("Array", array))
        ? List.of()
        : Objects.requireNonNull(shapes.get(array)).arguments();
  }

  /** Whether {@code actual} fits {@code template}; what that puts in each hole goes in the map. */
  public boolean unify(Sort template, Sort actual, Map<Sort, Sort> filling) {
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
  public Sort fill(Sort template, Map<Sort, Sort> filling) {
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
}
