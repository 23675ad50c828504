package symbreak.symmetry.detect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import symbreak.logic.term.Rational;
import symbreak.normal.Kind;
import symbreak.normal.Nodes;

/** The user's names for symbols and numerals, as Unicode text. */
final class Names {
  private static final Pattern NUMBERED = Pattern.compile("(|.*\\D|-)(\\d{1,18})([)\"]*)");
  private static final Pattern DIMACS_VARIABLE = Pattern.compile("^\\|(\\d+)\\|$");
  private static final int MAX_LISTED = 6;

  private final Structure structure;
  private final Nodes nodes;

  /** Whether one numeral is a value of several classes, so that it needs a cell beside it. */
  private final boolean ambiguousNumerals;

  Names(Structure structure) {
    this.structure = structure;
    nodes = structure.formula().nodes();
    Set<String> numerals = new HashSet<>();
    boolean repeated = false;
    for (int point = 0; point < structure.pointLimit(); point += 2) {
      repeated |= isNumeral(point) && !numerals.add(bare(structure.refOf(point)));
    }
    ambiguousNumerals = repeated;
  }

  boolean isNamed(int point) {
    return nodes.kind(structure.refOf(point)).isLeaf();
  }

  boolean isNumeral(int point) {
    return nodes.kind(structure.refOf(point)) == Kind.VALUE;
  }

  String of(int point) {
    int ref = structure.refOf(point);
    if (!isNumeral(point)) {
      return (Nodes.isNegative(ref) ? "-" : "") + bare(ref);
    }
    return ambiguousNumerals && !structure.domains().cellsOf(ref).isEmpty()
        ? bare(structure.domains().cellsOf(ref).getInt(0)) + "=" + bare(ref)
        : bare(ref);
  }

  /** Numerals by size; symbols in order of declaration. */
  IntList sorted(IntCollection points) {
    IntList sorted = new IntArrayList(points);
    sorted.sort((a, b) -> position(structure.refOf(a)).compareTo(position(structure.refOf(b))));
    return sorted;
  }

  /** A short list such as {@code c1..c30} or {@code a, b, c}. */
  String summary(IntCollection points) {
    List<String> names =
        sorted(points).intStream().mapToObj(p -> bare(structure.refOf(p))).distinct().toList();
    String range = asRange(names);
    if (!range.isEmpty()) {
      return range;
    }
    String listed = names.stream().limit(MAX_LISTED).collect(joining(", "));
    int more = names.size() - MAX_LISTED;
    return more > 0 ? listed + " and " + more + " more" : listed;
  }

  private static String asRange(List<String> names) {
    Set<List<String>> stems = new HashSet<>();
    List<Long> numbers = new ArrayList<>();
    for (String name : names) {
      Matcher matcher = NUMBERED.matcher(name);
      if (!matcher.matches() || !matcher.group(2).equals("" + Long.parseLong(matcher.group(2)))) {
        return "";
      }
      stems.add(List.of(matcher.group(1), matcher.group(3)));
      numbers.add(Long.parseLong(matcher.group(2)));
    }
    numbers.sort(null);
    long first = numbers.get(0);
    long last = numbers.get(numbers.size() - 1);
    List<String> stem = stems.iterator().next();
    boolean consecutive = stems.size() == 1 && last - first == names.size() - 1;
    return consecutive && names.size() > 2
        ? String.join("" + first, stem) + ".." + String.join("" + last, stem)
        : "";
  }

  private Rational position(int ref) {
    int leaf = leafOf(ref);
    return nodes.kind(leaf) == Kind.VALUE ? nodes.number(leaf) : Rational.of(nodes.payload(leaf));
  }

  String bare(int ref) {
    int leaf = leafOf(ref);
    if (nodes.kind(leaf) != Kind.VALUE) {
      return decoded(DIMACS_VARIABLE.matcher(nodes.symbol(leaf).name()).replaceAll("$1"));
    }
    Rational numeral = nodes.number(leaf);
    return nodes.sort(leaf).isOrdered()
        ? numeral.toString()
        : decoded(nodes.terms().label(numeral.numerator().intValue()));
  }

  /** An application goes by the name of its function. */
  private int leafOf(int ref) {
    return nodes.kind(ref) == Kind.APPLY ? nodes.child(ref, 0) : ref;
  }

  /** Names hold one char per input byte: UTF-8 if they are valid as such, otherwise Latin-1. */
  private static String decoded(String name) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(name.getBytes(ISO_8859_1))).toString();
    } catch (CharacterCodingException notUtf8) {
      return name;
    }
  }
}
