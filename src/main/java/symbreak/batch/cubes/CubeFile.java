package symbreak.batch.cubes;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.ToIntFunction;
import symbreak.engine.CubeSolver;
import symbreak.engine.Finding;
import symbreak.engine.process.Solvers;
import symbreak.engine.process.Status;
import symbreak.format.Format;
import symbreak.format.Sniffer;
import symbreak.format.dimacs.Cnf;
import symbreak.format.smtlib.Script;
import symbreak.format.smtlib.reading.Command;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Query;
import symbreak.session.cnf.SolutionLines;
import symbreak.symmetry.orbits.Cube;

/** One query of a file, and how its format writes cubes and answers. Text has one char per byte. */
public interface CubeFile {
  /** Reads decoded bytes. {@code check} picks the query of a script. */
  static CubeFile read(byte[] bytes, String name, ToIntFunction<List<Command>> check)
      throws IOException {
    BufferedInputStream input = new BufferedInputStream(new ByteArrayInputStream(bytes));
    if (!Sniffer.isOtherFormat(input, name)) {
      return new ScriptFile(Script.read(input, name, check));
    }
    if (Format.of(input, name) != Format.CNF) {
      throw new Declined(name + ": cubes are for SMT-LIB and CNF, not for WCNF or OPB");
    }
    return new CnfFile(
        Cnf.read(input, name, warning -> System.err.println("symbreak: " + warning)));
  }

  Query query();

  /** Cuts the text of {@code --prefix} into its terms. */
  List<String> prefix(String text);

  /** The query in a new store, with one term, of any sort, for each word. */
  Cube parse(List<String> words);

  /** The literals, as {@link #parse} reads them. */
  List<String> words(Cube cube);

  /** The cube as a solver reads it. */
  String line(Cube cube);

  /** All that the user is to see. The model is a {@link #model}, and empty unless sat. */
  String answer(Status status, String model, SolutionLines lines);

  /** As {@code --backend} would name it. */
  String usualBackend();

  /** So many solvers for this query. None starts before its first cube. */
  List<CubeSolver> solvers(Solvers solvers, int count) throws IOException, InterruptedException;

  /** The text of the model that one of these solvers has found. */
  String model(Finding found) throws InterruptedException;
}
