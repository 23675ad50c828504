package symbreak.dialogue;

import java.util.List;
import java.util.Locale;
import symbreak.backend.Arguments;
import symbreak.backend.Backend;
import symbreak.lane.LiveQuery;
import symbreak.smtlib.parsing.MeaningOptions;
import symbreak.smtlib.reading.Command;
import symbreak.term.Declined;

/** What keeps a query with the plain lane, although we know what the query is. */
public final class Eligibility {
  /** Parts of the names of options under which a solver writes evidence while it solves. */
  private static final List<String> RECORDING =
      List.of("drat", "proof.log", "proof.save", "smtlib2-log", "dump-unsat", "dump-proof");

  private Eligibility() {}

  /** Throws {@link Declined} if no other lane may run. */
  static void require(LiveQuery query, Backend backend) {
    for (List<Command> commands : List.of(query.prologue(), query.body())) {
      for (Command command : commands) {

        if (command.name().equals("set-option") && !Arguments.of(command).contains("false")) {
          MeaningOptions.requireHarmless(Arguments.keywordOf(command));
          requireNoRecording(Arguments.keywordOf(command));
        }
      }
    }
    for (String flag : backend.flags()) {
      if (!flag.endsWith("=false") && !flag.startsWith("--no-")) {
        MeaningOptions.requireHarmlessFlag(flag);
        requireNoRecording(flag);
      }
    }
  }

  /** Whether a flag or an option has the solver write evidence, which would be a lane's too. */
  public static boolean records(String option) {
    String name = option.toLowerCase(Locale.ROOT).replace('_', '-');
    for (String word : RECORDING) {
      if (name.contains(word)) {
        return true;
      }
    }
    return false;
  }

  private static void requireNoRecording(String option) {
    if (records(option)) {
      throw new Declined(option + " records the backend's own run; ask for evidence by command");
    }
  }
}
