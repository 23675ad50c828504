package symbreak.engine;

import java.io.IOException;
import java.io.OutputStream;
import symbreak.format.dimacs.Numbering;

/** A proof that some clauses have no model. */
@FunctionalInterface
public interface Proof {
  /** Writes it as text DSR, of which DRAT is a subset. */
  void write(OutputStream out) throws IOException;

  /** A proof about compact clauses, in the numbers of their file. */
  default Proof original(Numbering numbering) {
    return out -> {
      OutputStream renumbered = numbering.inOriginalNumbers(out);
      write(renumbered);
      renumbered.flush();
    };
  }
}
