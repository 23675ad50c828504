package symbreak.smtlib;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.term.Declined;

class ScriptTest {
  @ParameterizedTest
  @CsvSource({
    "(assert true)/; ask/(check-sat)(get-model), (assert true)/; ask/(assert true)/(check-sat)(get-model)",
    "(assert true)(check-sat), (assert true)/(assert true)/(check-sat)",
    "(assert true)/(exit)/(check-sat), (assert true)/(assert true)/(exit)/(check-sat)",
    "(assert true) ; end, (assert true) ; end/(assert true)/"
  })
  void formulasGoJustBeforeTheCheck(String text, String expected) throws IOException {
    Script script = Script.of(text.replace('/', '\n'));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    script.write(out, script.query().assertions());
    assertEquals(expected, out.toString(ISO_8859_1).replace('\n', '/'));
  }

  @ParameterizedTest
  @CsvSource({
    "(check-sat)/ (check-sat), <text>:2:2: a second check-sat",
    "(check-sat)), <text>:1:12: syntax error",
    "(assert/  (not é)), <text>:2:8: syntax error: unexpected byte 0xc3",
    "(assert |é|), <text>:1:9: unknown symbol '|é|'"
  })
  void errorsNameTheFileLineAndColumn(String text, String start) {
    String message =
        assertThrows(Declined.class, () -> Script.of(text.replace('/', '\n'))).getMessage();
    assertTrue(message.startsWith(start), message);
  }
}
