package symbreak.format.dimacs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.format.Sniffer;
import symbreak.format.smtlib.Script;
import symbreak.format.smtlib.printing.TermPrinter;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Query;

class CnfTest {
  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "p cnf 3 2\n1 -2 0\n3 0\n",
        "c note\r\n\r\np  cnf\t3 2 \r\n 1 -2 0 3 0",
        "p cnf 3 2\r1\r-2 c between\r0\r+3 0\r",
        "p cnf 3 2\n1 -2 0\n3 0\n%\n0\n"
      })
  void readsEveryLayout(String text) throws IOException {
    Cnf cnf = read(text);
    assertEquals(3, cnf.variables());
    assertEquals(IntList.of(1, -2, 0, 3, 0), cnf.literals());
    assertEquals(List.of(), warnings);
  }

  @ParameterizedTest
  @CsvSource({
    "1 -2 0 3 0, no 'p cnf' header",
    "p cnf 2 2/1 -2 0 3 0, states 2 variables",
    "p cnf 3 5/1 -2 0 3 0, and 5 clauses",
    "p cnf 3 2/1 -2 0 3, does not end with 0"
  })
  void readsSloppyFilesWithAWarning(String text, String warning) throws IOException {
    Cnf cnf = read(text.replace('/', '\n'));
    assertEquals(new Cnf(3, IntList.of(1, -2, 0, 3, 0), List.of()), cnf);
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).contains(warning), warnings.get(0));
  }

  @ParameterizedTest
  @CsvSource({
    "p cnf 2 1/1 x 0, f:2:3: syntax error",
    "p cnf 2 1/1-2 0, f:2:1: syntax error",
    "p cnf 2 1/ - 0, f:2:2: syntax error",
    "p cnf 2/1 0, f:1:1: syntax error",
    "p wcnf 2 1 9/9 1 0, f:1:1: weighted",
    "p cnf 1 1/1 0/p cnf 1 1, f:3:1: a second header",
    "p cnf 1 1/4294967297 0, f:2:1: past the variable limit"
  })
  void errorsHaveAPlace(String text, String start) {
    String message = assertThrows(Declined.class, () -> read(text.replace('/', '\n'))).getMessage();
    assertTrue(message.startsWith(start), message);
  }

  @ParameterizedTest
  @CsvSource({
    "c x/p cnf 1 1, true",
    "-1 2 0, true",
    "(assert true), false",
    "; p cnf 1 1, false",
    "check-sat, false",
    "c graph/p edge 2 1, false",
    "'', false"
  })
  void sniffingConsumesNothing(String slashed, boolean cnf) throws IOException {
    String text = slashed.replace('/', '\n');
    BufferedInputStream input = new BufferedInputStream(stream(text), 2);
    assertEquals(cnf, Sniffer.isOtherFormat(input, "f"));
    assertEquals(text, new String(input.readAllBytes(), ISO_8859_1));
  }

  @Test
  void writesWhatItRead() throws IOException {
    String text = "c caf\351\np cnf 1200 3\n1 -1200 0\n0\n-30 0\n";
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    read(text).write(out);
    assertEquals(text, out.toString(ISO_8859_1));
  }

  @Test
  void theScriptForBackendsIsTheQueryThatIsAnalysed() throws IOException {
    Cnf cnf = read("p cnf 4 3\n1 -2 0\n0\n-3 0\n");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    cnf.writeSmtLib(out);
    Query written = Script.of(out.toString(ISO_8859_1)).query();
    assertEquals(List.of("(or |1| (not |2|))", "false", "(not |3|)"), printed(cnf.toQuery()));
    assertEquals(printed(cnf.toQuery()), printed(written));
    assertEquals(cnf.toQuery().terms().symbols(), written.terms().symbols());
  }

  private static List<String> printed(Query query) {
    return query
        .assertions()
        .intStream()
        .mapToObj(t -> TermPrinter.print(query.terms(), t))
        .toList();
  }

  private Cnf read(String text) throws IOException {
    return Cnf.read(stream(text), "f", warnings::add);
  }

  private static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(ISO_8859_1));
  }
}
