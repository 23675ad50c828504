package symbreak.portfolio.smt;

import java.util.List;
import java.util.function.Supplier;
import symbreak.engine.process.Reply;
import symbreak.engine.process.Solver;

/**
 * A lane's answer, ready for the user.
 *
 * @param solver one of the user's backend that has just given the reply. It has their declarations,
 *     and after sat a model of their assertions
 * @param unknowns the text of every term whose value is part of that model
 */
public record Verdict(String lane, Reply reply, Solver solver, Supplier<List<String>> unknowns) {}
