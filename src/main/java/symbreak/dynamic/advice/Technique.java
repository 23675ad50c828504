package symbreak.dynamic.advice;

import java.util.Locale;

/** A way to use symmetry during the search. */
public enum Technique {
  /** Lex-leader conflicts. They keep a model of each orbit. */
  LAZY,

  /** The images of short learnt clauses. They keep every model. */
  IMAGES,

  /** The images of reasons, once they propagate. They keep every model. */
  EXPLANATIONS;

  /** The name on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
