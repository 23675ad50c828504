package symbreak.rewrite.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.format.smtlib.Script;
import symbreak.logic.term.Query;

class SplitsTest {
  @ParameterizedTest
  @CsvSource({
    "(* x y z), 2",
    "(+ (* x y z) (* x y) (* y z) (* x z)), 6",
    "(+ (* x x y y) (* x y) (* x x) (* y y)), 8",
  })
  void eachSplitIntoKnownMonomialsIsListedOnceAndIsTrue(String polynomial, int count) {
    String declarations = "(declare-const x Int)(declare-const y Int)(declare-const z Int)";
    Query query = Script.of(declarations + "(assert (> " + polynomial + " 5))").query();
    Linearisation linear = new Linearisation(query.terms(), query.assertions());
    Monomials monomials = linear.monomials;
    assertEquals(count, linear.multiplications.size());
    for (Multiplication m : linear.multiplications) {
      Expansion product =
          monomials.multiplyOut(monomials.expansion(m.pivot()), monomials.expansion(m.other()));
      assertEquals(m.result(), monomials.term(product));
    }
  }
}
