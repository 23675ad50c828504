package symbreak.session.counting;

import com.google.gson.JsonElement;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.List;
import symbreak.format.Format;
import symbreak.format.Sniffer;
import symbreak.format.dimacs.Cnf;
import symbreak.format.smtlib.Checks;
import symbreak.format.smtlib.Script;
import symbreak.format.smtlib.reading.Command;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Query;
import symbreak.rewrite.direct.FiniteValues;

/**
 * One query of a file, and how its format names and writes variables. Text has one char per byte.
 */
interface Source {
  static Source of(Request request, String name) throws IOException {
    BufferedInputStream input =
        new BufferedInputStream(
            new ByteArrayInputStream(request.input().getBytes(StandardCharsets.ISO_8859_1)));
    if (!Sniffer.isOtherFormat(input, name)) {
      return new ScriptSource(
          Script.read(
              input,
              name,
              all ->
                  request.query() == 0 ? Checks.only(all) : Checks.numbered(all, request.query())),
          request.over());
    }
    if (Format.of(input, name) != Format.CNF) {
      throw new Declined(name + ": solutions are counted for SMT-LIB and CNF, not for WCNF or OPB");
    }
    Checks.requireFirst(name, request.query());
    return new CnfSource(
        Cnf.read(input, name, warning -> System.err.println("symbreak: " + warning)),
        request.over());
  }

  /** It mentions the terms that the user has named, if only in tautologies. */
  Query query();

  /** The constants and entries that make a solution, if they are finite. */
  IntList candidates(IntList conjuncts, FiniteValues values);

  /** The commands that declare the sorts of the query. */
  List<Command> sorts();

  /** As {@code detect} writes it. */
  String name(int term);

  /** One class in the input's format, from the value of each variable. */
  String text(IntList variables, List<String> values, BigInteger size);

  /** The same as a line of JSON, without the size. */
  JsonElement json(IntList variables, List<String> values);
}
