package symbreak.portfolio.smt;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Reply;
import symbreak.engine.process.Solver;

/**
 * A lane's answer, ready for the user.
 *
 * @param solver one of the user's backend that has just given the reply. It has their declarations,
 *     and after sat a model of their assertions
 * @param refutation if the user wants a certificate, the steps that refute the query or a better
 *     solution; otherwise, or if the lane has none for its optimum, null
 * @param unknowns the text of every term whose value is part of that model
 */
public record Verdict(
    String lane,
    Reply reply,
    Solver solver,
    @Nullable String refutation,
    Supplier<List<String>> unknowns) {}
