package symbreak.cli.standin;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.cli.standin.Invocation.Kind;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Dialect;

/** Which spellings are raced, and which limits they set. {@code StandInTest} runs such calls. */
class SolverArgumentsTest {
  @TempDir Path folder;

  private List<String> arguments(String flags, String file) throws IOException {
    List<String> words = new ArrayList<>(List.of(flags.split(" ")));
    words.add(Files.writeString(folder.resolve(file), "").toString());
    return words;
  }

  @ParameterizedTest
  @CsvSource({
    "-iqm, a.smt2, SMT_LIB",
    "-iLsmt2, a, SMT_LIB",
    "-qL smt2, a.p, SMT_LIB",
    "--la smt2, a, SMT_LIB",
    "--inp=smt2, a, SMT_LIB",
    "--dump-models --sygus-inst --no-global-negate, a.smt2, SMT_LIB",
    "--la tptp, a.smt2, OTHER",
    "-iLsygus2, a.smt2, OTHER",
    "--output-lang=tptp, a.smt2, OTHER",
    "-oraw-benchmark, a.smt2, OTHER",
    "-ivvvv, a.smt2, OTHER",
    "-mV, a.smt2, OTHER",
    "--parse, a.smt2, OTHER",
    "--use-port, a.smt2, OTHER",
    "--regular=stderr, a.smt2, OTHER",
    "--global-n, a.smt2, OTHER",
    "--solve-int=4, a.smt2, OTHER",
    "-q, a.p, OTHER",
    "-q, a.tptp, OTHER"
  })
  void cvc(String flags, String file, Kind kind) throws IOException {
    assertEquals(kind, CvcArguments.parse(Dialect.CVC5, arguments(flags, file)).kind());
  }

  @ParameterizedTest
  @CsvSource({"-nw, a.p, OTHER", "-nw, a.tptp, OTHER", "-tptp, a, OTHER", "-smt2, a.p, SMT_LIB"})
  void z3(String flags, String file, Kind kind) throws IOException {
    assertEquals(kind, new Z3Arguments(arguments(flags, file)).invocation().kind());
  }

  @ParameterizedTest
  @CsvSource({"Z3, TIMEOUT=70", "Z3, :Timeout=70", "CVC4, --tlimit- 70", "CVC5, --tlimit-p=70"})
  void theLimitOnAQueryIsReadInAnySpelling(Dialect dialect, String flags) throws IOException {
    List<String> words = arguments(flags, "a.smt2");
    Invocation call =
        dialect == Dialect.Z3
            ? new Z3Arguments(words).invocation()
            : CvcArguments.parse(dialect, words);
    assertEquals(70, new Backend(dialect, "", call.flags()).queryLimitMillis());
  }
}
