package symbreak.portfolio;

import java.io.IOException;
import symbreak.engine.Finding;
import symbreak.logic.view.View;

/**
 * What a lane does with its engines: one check, or a loop. It need not watch the time. A pause
 * holds it in a call to an engine, and when it is cancelled such a call throws.
 */
public interface Procedure {
  Finding run(Engines engines) throws IOException, InterruptedException;

  /** One check of a view. */
  record Once(View view) implements Procedure {
    @Override
    public Finding run(Engines engines) throws IOException, InterruptedException {
      return engines.solve(view);
    }
  }
}
