package symbreak.sat;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import symbreak.backend.Status;
import symbreak.dimacs.Cnf;
import symbreak.dimacs.Numbering;

/**
 * An answer for some clauses.
 *
 * @param model the true variables; empty unless the answer is sat
 * @param refutation null unless the answer is unsat and was proved
 */
public record CnfFinding(Status status, BitSet model, @Nullable Refutation refutation) {
  public static final CnfFinding UNKNOWN = new CnfFinding(Status.UNKNOWN, new BitSet(), null);

  static CnfFinding sat(BitSet model) {
    return new CnfFinding(Status.SAT, model, null);
  }

  static CnfFinding unsat(@Nullable Refutation refutation) {
    return new CnfFinding(Status.UNSAT, new BitSet(), refutation);
  }

  /** A finding about compact clauses, in the numbers of their file. */
  public CnfFinding original(Numbering numbering) {
    return new CnfFinding(
        status,
        numbering.original(model),
        refutation == null ? null : refutation.original(numbering));
  }

  /** Whether the user may be told: a model must satisfy the clauses, and a due proof be there. */
  boolean answers(Cnf cnf, boolean proving) {
    return switch (status) {
      case SAT -> cnf.holds(model);
      case UNSAT -> !proving || refutation != null;
      case UNKNOWN -> false;
    };
  }
}
