package symbreak.batch.cubes;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import symbreak.engine.CubeSolver;
import symbreak.engine.Finding;
import symbreak.engine.process.Arguments;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Conversation;
import symbreak.engine.process.DefaultBackend;
import symbreak.engine.process.Solvers;
import symbreak.engine.process.Status;
import symbreak.engine.smt.LiveQuery;
import symbreak.engine.smt.SmtCubeSolver;
import symbreak.format.smtlib.Script;
import symbreak.format.smtlib.parsing.MeaningOptions;
import symbreak.format.smtlib.parsing.QueryReader;
import symbreak.format.smtlib.reading.Command;
import symbreak.format.smtlib.reading.ScriptError;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Query;
import symbreak.logic.term.Terms;
import symbreak.session.cnf.SolutionLines;
import symbreak.symmetry.orbits.Cube;

/** Cubes of an SMT-LIB script. */
final class ScriptFile implements CubeFile {
  private final Script script;
  private final List<Command> before;
  private final Command check;
  private final List<String> assumptions;

  ScriptFile(Script script) {
    this.script = script;
    List<Command> commands = script.commands();
    before = commands.subList(0, script.check());
    boolean hasCheck = script.check() < commands.size() && commands.get(script.check()).isCheck();
    check = hasCheck ? commands.get(script.check()) : Command.of("(check-sat)");
    assumptions =
        switch (check.name()) {
          case "check-sat-assuming" -> Arguments.parts(Arguments.keywordOf(check));
          case "check-sat" -> Arguments.of(check);
          default -> List.of();
        };
  }

  @Override
  public Query query() {
    return script.query();
  }

  @Override
  public List<String> prefix(String text) {
    List<String> terms = Arguments.parts("(" + text + ")");
    if (!String.join("", terms).replaceAll("\\s", "").equals(text.replaceAll("\\s", ""))) {
      throw new Declined("this is not a list of terms");
    }
    return terms;
  }

  @Override
  public Cube parse(List<String> words) {
    List<Command> commands = new ArrayList<>(before);
    assumptions.forEach(assumption -> commands.add(Command.of("(assert " + assumption + ")")));
    words.forEach(word -> commands.add(Command.of("(assert (= " + word + " " + word + "))")));
    Query read;
    try {
      read = QueryReader.read(commands);
    } catch (ScriptError e) {
      throw new Declined(String.valueOf(e.getMessage()).replaceFirst("^\\d+:\\d+: ", ""));
    }
    Terms terms = read.terms();
    IntList all = read.assertions();
    int own = all.size() - words.size();
    return new Cube(
        new Query(terms, all.subList(0, own), read.pinned(), read.logic(), read.objectives()),
        IntArrayList.toList(all.intStream().skip(own).map(equation -> terms.argument(equation, 0))),
        true);
  }

  @Override
  public List<String> words(Cube cube) {
    return cube.texts();
  }

  /** The line takes the place of the check, so it repeats that one's assumptions. */
  @Override
  public String line(Cube cube) {
    List<String> literals = new ArrayList<>(assumptions);
    literals.addAll(cube.texts());
    return "(check-sat-assuming (" + String.join(" ", literals) + "))\n";
  }

  @Override
  public String answer(Status status, String model, SolutionLines lines) {
    if (status == Status.UNSAT) {
      script
          .refutationRequest()
          .ifPresent(request -> System.err.println("symbreak: cubes give no reply to " + request));
    }
    return status + "\n" + model;
  }

  @Override
  public String usualBackend() {
    return DefaultBackend.name();
  }

  @Override
  public List<CubeSolver> solvers(Solvers solvers, int count) throws IOException {
    Backend backend = solvers.backend();
    backend.requireSmtLib();
    backend.flags().forEach(MeaningOptions::ofFlag);
    if (!query().objectives().isEmpty()) {
      throw new Declined("solving by cubes finds no optimum; leave out the objectives");
    }
    Backend told =
        backend.isToldOfIncrementalUse() ? backend.withDefault(Backend.INCREMENTAL) : backend;
    LiveQuery live = live();
    return Stream.<CubeSolver>generate(
            () -> new SmtCubeSolver(live, backend.dialect(), () -> solvers.start(told, null)))
        .limit(count)
        .toList();
  }

  /** The solver itself follows the script's scopes. */
  private LiveQuery live() {
    List<Command> kept =
        before.stream().filter(c -> !c.isCheck() && !isQuestion(c) && !isRemark(c)).toList();
    int reset = kept.stream().map(Command::name).toList().lastIndexOf("reset");
    // Some solvers keep their options over a reset. The others lose ours too, so those come later.
    List<Command> prologue = new ArrayList<>(kept.subList(0, reset + 1));
    prologue.removeIf(command -> !command.name().matches("set-option|reset"));
    // To find out after the run that the script has not asked for models would waste it.
    prologue.add(Command.of("(set-option :produce-models true)"));
    int body = reset + 1;
    while (body < kept.size() && kept.get(body).name().equals("set-option")) {
      prologue.add(kept.get(body++));
    }
    return new LiveQuery(prologue, kept.subList(body, kept.size()), check);
  }

  /** What the solver says to the script's questions about the model. */
  @Override
  public String model(Finding found) throws InterruptedException {
    List<Command> questions =
        script.commands().stream()
            .skip(script.check() + 1L)
            .filter(command -> !isRemark(command))
            .takeWhile(ScriptFile::isQuestion)
            .toList();
    return Conversation.ask(((Finding.Answered) found).solver(), questions).text();
  }

  private static boolean isRemark(Command command) {
    return command.name().matches("echo|set-info");
  }

  private static boolean isQuestion(Command command) {
    return command.name().startsWith("get-") || command.name().equals("eval");
  }
}
