package symbreak.normal.unfolding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.format.smtlib.Script;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Terms;
import symbreak.symmetry.breaking.Models;
import symbreak.symmetry.breaking.SymmetricFormula;

class UnfoldingTest {
  private static final int SEEDS = Integer.getInteger("unfolding.seeds", 100);

  @Test
  void theUnfoldedQueryAllowsTheSameValuesForAllThatItMentions() {
    int expanded = 0;
    int withHelpers = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      String text = new SymmetricFormula(seed).text();
      Query query = Script.of(text).query();
      Unfolding unfolding = new Unfolding(query);
      if (!unfolding.query().assertions().equals(query.assertions())) {
        expanded++;
        assertSameValues(query, unfolding.query(), text);
      }
      if (unfolding.hasHelpers()) {
        withHelpers++;
        assertSameValues(query, unfolding.withoutHelpers(), text);
      }
    }
    assertTrue(expanded > SEEDS / 10 && withHelpers > SEEDS / 10, expanded + ", " + withHelpers);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(forall ((i Int)) (=> (<= 0 i 60000) (<= 0 (f i i i) 200)))",
        "(forall ((i Int) (j Int)) (=> (and (<= 0 i 8000) (<= 0 j 8000)) (>= (f i j j) 0)))",
        "(forall ((i Int)) (=> (<= 0 i 9999) (forall ((j Int) (k Int))"
            + " (=> (and (<= 0 j 50000) (<= 0 k 50000)) (>= (f i j k) 0)))))"
      })
  void aRangeThatIsTooLargeIsNotBuilt(String formula) {
    Query query = Script.of("(declare-fun f (Int Int Int) Int) (assert " + formula + ")").query();
    assertEquals(query.assertions(), new Unfolding(query).query().assertions());
    assertTrue(query.terms().size() < 100);
  }

  @Test
  void instancesThatTheBudgetCannotPayForAreNotBegun() {
    String sum =
        IntStream.range(0, 500).mapToObj(k -> "(f i " + k + ")").collect(Collectors.joining(" "));
    Query query =
        Script.of(
                "(declare-fun f (Int Int) Int)"
                    + ("(assert (forall ((i Int)) (=> (<= 0 i 8000) (> (+ " + sum + ") 0))))"))
            .query();
    assertEquals(query.assertions(), new Unfolding(query).query().assertions());
    assertTrue(query.terms().size() < 20_000);
  }

  @Test
  void nestedRangesDoNotMakeAHugeTable() {
    Query query =
        Script.of(
                "(declare-fun f (Int Int) Bool) (assert (forall ((i Int)) (=> (<= 0 i 299)"
                    + " (exists ((j Int)) (and (<= 0 j 299) (f i j))))))")
            .query();
    assertEquals(query.assertions(), new Unfolding(query).query().assertions());
  }

  private static void assertSameValues(Query query, Query unfolded, String text) {
    Models models = new Models(query);
    int[] slots = mentionedSlots(unfolded, models);
    assertEquals(project(models.of(query), slots), project(models.of(unfolded), slots), text);
  }

  /** Of a table only the entries that are read; of any other symbol, all. */
  private static int[] mentionedSlots(Query query, Models models) {
    Terms terms = query.terms();
    BitSet entries = Tables.entries(query);
    BitSet slots = new BitSet();
    BitSet tables = new BitSet();
    for (int entry : entries.stream().toArray()) {
      slots.set(models.slot(entry));
      tables.set(Tables.isRead(terms, entry) ? terms.argument(entry, 0) : entry);
    }
    for (int term : terms.subterms(query.assertions()).stream().toArray()) {
      if (terms.op(term) == Op.APPLY && !tables.get(term)) {
        for (int i = 0; i < Models.slots(terms.symbol(term)); i++) {
          slots.set(models.slot(terms.symbol(term), i));
        }
      }
    }
    return slots.stream().toArray();
  }

  private static Set<LongList> project(List<long[]> models, int[] slots) {
    return models.stream()
        .map(model -> LongList.of(Arrays.stream(slots).mapToLong(slot -> model[slot]).toArray()))
        .collect(Collectors.toSet());
  }
}
