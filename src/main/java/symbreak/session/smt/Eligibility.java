package symbreak.session.smt;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import symbreak.engine.process.Arguments;
import symbreak.engine.process.Backend;
import symbreak.engine.smt.LiveQuery;
import symbreak.format.smtlib.parsing.MeaningOptions;
import symbreak.format.smtlib.reading.Command;
import symbreak.logic.term.Declined;
import symbreak.logic.term.MeaningOption;
import symbreak.logic.term.Query;

/** What keeps a query with the plain lane, although we know what the query is. */
public final class Eligibility {
  /** Parts of the names of options under which a solver writes evidence while it solves. */
  private static final List<String> RECORDING =
      List.of("drat", "proof.log", "proof.save", "smtlib2-log", "dump-unsat", "dump-proof");

  private Eligibility() {}

  /** Throws {@link Declined} if no other lane may run. */
  static void require(LiveQuery query, Backend backend) {
    meaningOptions(query, backend);
    for (Command option : query.options()) {
      if (option.name().equals("set-option") && !valueOf(option).equals("false")) {
        requireNoRecording(Arguments.keywordOf(option));
      }
    }
    for (String flag : backend.flags()) {
      if (!flag.endsWith("=false") && !flag.startsWith("--no-")) {
        requireNoRecording(flag);
      }
    }
  }

  /** Reads the query's formula under the options that are in force, for the gates to see. */
  static Function<List<Command>, Query> reader(
      LiveQuery query, Backend backend, Function<List<Command>, Query> source) {
    return commands -> {
      Set<MeaningOption> options = meaningOptions(query, backend);
      Query read = source.apply(commands);
      options.forEach(read.terms().namespace()::set);
      return read;
    };
  }

  private static Set<MeaningOption> meaningOptions(LiveQuery query, Backend backend) {
    Set<MeaningOption> options = EnumSet.noneOf(MeaningOption.class);
    for (List<Command> commands : List.of(query.prologue(), query.body())) {
      for (Command command : commands) {
        if (command.name().equals("set-option")) {
          MeaningOptions.ofCommand(Arguments.keywordOf(command), valueOf(command))
              .ifPresent(options::add);
        } else if (command.name().equals("set-info")) {
          MeaningOptions.ofInfo(Arguments.keywordOf(command), valueOf(command))
              .ifPresent(options::add);
        }
      }
    }
    backend.flags().forEach(flag -> MeaningOptions.ofFlag(flag).ifPresent(options::add));
    return options;
  }

  private static String valueOf(Command setting) {
    List<String> arguments = Arguments.of(setting);
    return arguments.size() > 1 ? arguments.get(1) : "true";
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
