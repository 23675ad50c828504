package symbreak.algebra;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProductTest {
  @ParameterizedTest
  @CsvSource({"1, 2", "20, 21", "25, 2147483647", "30000, 30001", "30000, 2147483647"})
  void oneFactorThatFallsShortIsNoticed(int factorial, int last) {
    BigInteger whole = product(factorial, last).value();
    assertTrue(product(factorial, last).reaches(whole));
    assertTrue(product(factorial, last).reaches(BigInteger.ONE));
    assertFalse(product(factorial, last - 1).reaches(whole));
    assertFalse(new Product().reaches(whole));
  }

  private static Product product(int factorial, int last) {
    Product product = new Product();
    IntStream.rangeClosed(1, factorial).forEach(product::multiply);
    product.multiply(last);
    return product;
  }
}
