package symbreak.normal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.BitSet;
import org.junit.jupiter.api.Test;
import symbreak.format.smtlib.Script;
import symbreak.logic.term.Sort;

class CountingTest {
  @Test
  void aLongCountStaysASumOnceTheBudgetForFlatteningIsSpent() {
    Formula read = Counting.read(threeOfTwelve());
    assertEquals(Kind.THRESHOLD, read.nodes().kind(read.facts()[0]));

    Formula large = threeOfTwelve();
    large.nodes().intern(Kind.OPAQUE, Sort.UNKNOWN, 0, new int[5_000_000]);
    assertArrayEquals(large.facts(), Counting.read(large).facts());
  }

  private static Formula threeOfTwelve() {
    StringBuilder declarations = new StringBuilder();
    StringBuilder summands = new StringBuilder();
    for (int i = 0; i < 12; i++) {
      declarations.append("(declare-const p" + i + " Bool)");
      summands.append(" (ite p" + i + " 1 0)");
    }
    Script script = Script.of(declarations + "(assert (>= (+" + summands + ") 3))");
    return Normaliser.normalise(script.query(), new BitSet());
  }
}
