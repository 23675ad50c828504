package symbreak.symmetry.detect;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import symbreak.algebra.group.Family;
import symbreak.algebra.group.Permutation;
import symbreak.normal.Nodes;

/** Says in words what a group's families and sign flips are. */
final class Findings {
  private final Structure structure;
  private final Names names;
  private final Int2ObjectMap<IntList> cellsByValue = new Int2ObjectOpenHashMap<>();

  private Findings(Structure structure, Names names) {
    this.structure = structure;
    this.names = names;
    cellsByValue.defaultReturnValue(IntList.of());
    for (int cell : structure.domains().cells()) {
      for (int value : structure.domains().valuesOf(cell)) {
        cellsByValue.computeIfAbsent(value, unused -> new IntArrayList()).add(cell);
      }
    }
  }

  static List<String> of(Structure structure, Names names) {
    Findings findings = new Findings(structure, names);
    List<String> lines = new ArrayList<>();
    structure.families().stream()
        .sorted(Comparator.comparingInt(family -> -family.size()))
        .forEach(family -> lines.add(findings.describe(family)));
    findings.addFlips(true, "variables whose polarity can flip: ", lines);
    findings.addFlips(false, "numbers whose sign can flip: ", lines);
    return lines;
  }

  private String describe(Family family) {
    int[] row = Arrays.stream(family.firstRow()).filter(names::isNamed).toArray();
    IntSet moved = movedBy(family);
    int size = family.size();
    if (row.length == 0) {
      int pairs = size * (size - 1) / 2;
      String shape = moved.size() % pairs == 0 ? " with their " + pairs + " pairs: " : ", moving ";
      return size + " interchangeable vertices" + shape + names.summary(moved);
    }
    IntList values = IntArrayList.toList(Arrays.stream(row).filter(p -> isValue(p, family)));
    if (!values.isEmpty()) {
      IntList cells = cellsTaking(values);
      return "values "
          + names.summary(IntList.of(family.column(values.getInt(0))))
          + (cells.isEmpty() ? "" : " of " + names.summary(cells))
          + " are interchangeable";
    }
    row = Arrays.stream(row).filter(point -> !names.isNumeral(point)).toArray();
    moved.removeIf(names::isNumeral);
    if (row.length == 1) {
      return size + " interchangeable symbols: " + names.summary(moved);
    }
    return size
        + " interchangeable rows of "
        + row.length
        + ", such as "
        + names.summary(IntList.of(row));
  }

  /** Swapping two cells of separate classes takes their numerals along. */
  private boolean isValue(int point, Family family) {
    int ref = structure.refOf(point);
    if (!names.isNumeral(point)) {
      return structure.domains().isListedConstant(ref);
    }
    Nodes nodes = structure.formula().nodes();
    int image = structure.refOf(family.swaps().get(0).apply(point));
    return nodes.owner(ref) == nodes.owner(image);
  }

  private IntList cellsTaking(IntList points) {
    return IntArrayList.toList(
        points
            .intStream()
            .flatMap(point -> cellsByValue.get(structure.refOf(point)).intStream())
            .distinct()
            .map(structure::pointOf));
  }

  private IntSet movedBy(Family family) {
    IntSet moved = new IntOpenHashSet();
    for (Permutation swap : family.swaps()) {
      IntStream.range(0, swap.supportSize())
          .map(swap::point)
          .filter(names::isNamed)
          .forEach(moved::add);
    }
    return moved;
  }

  private void addFlips(boolean booleans, String text, List<String> lines) {
    Nodes nodes = structure.formula().nodes();
    IntList flipped = new IntArrayList();
    for (int point = 0; point < structure.pointLimit(); point += 2) {
      if (names.isNamed(point)
          && structure.orbits().negates(point)
          && nodes.sort(structure.refOf(point)).isBool() == booleans) {
        flipped.add(point);
      }
    }
    if (!flipped.isEmpty()) {
      lines.add(text + names.summary(flipped));
    }
  }
}
