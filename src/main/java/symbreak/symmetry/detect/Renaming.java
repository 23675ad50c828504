package symbreak.symmetry.detect;

/**
 * What a symmetry does to the assignments of {@link Variable}s. Terms stand for variables and
 * values.
 */
public interface Renaming {
  int variable(int variable);

  /** The value that the variable's image has where the variable itself has this one. */
  int value(int variable, int value);
}
