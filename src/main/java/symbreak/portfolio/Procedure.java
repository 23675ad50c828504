package symbreak.portfolio;

import java.io.IOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import symbreak.engine.Finding;
import symbreak.logic.term.Declined;
import symbreak.logic.view.View;
import symbreak.proof.Evidence;

/**
 * What a lane does with its engines: one check, or a loop. It need not watch the time. A pause
 * holds it in a call to an engine, and when it is cancelled such a call throws.
 */
public interface Procedure {
  Finding run(Engines engines) throws IOException, InterruptedException;

  /**
   * Once it has run: what justifies its refutation, or the bound on its optimum. This may use the
   * subject's analysis, and throws {@link Declined} if there is no certificate.
   */
  default Evidence evidence() {
    throw new Declined("it writes no certificate");
  }

  /** One check of a view, with its {@link #evidence} if it has any. */
  record Once(View view, @Nullable Supplier<Evidence> justification) implements Procedure {
    public Once(View view) {
      this(view, null);
    }

    @Override
    public Evidence evidence() {
      return justification == null ? Procedure.super.evidence() : justification.get();
    }

    @Override
    public Finding run(Engines engines) throws IOException, InterruptedException {
      return engines.solve(view);
    }
  }
}
