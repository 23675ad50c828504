package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;

/** The values that one pivot may take for now. For each of them its multiplications are exact. */
sealed interface Box permits IntegerBox, RealBox {
  /** Boolean constants that together hold the pivot in the box. */
  IntList guards();

  /** False once the box is as wide as it will get. */
  boolean canWiden();

  /** Gives way where these guards hold it. */
  void widen(IntSet core);

  /** How often it has been widened. */
  int age();
}
