package symbreak.logic.term;

import java.util.List;

/**
 * A declared constant or function.
 *
 * @param id the position among the symbols of its {@link Terms}
 * @param name the name as SMT-LIB text, with bars where it needs them; one char per input byte
 */
public record Symbol(int id, String name, List<Sort> parameters, Sort sort) {
  /** A name without the bars around it, if it has any. */
  public static String unquoted(String name) {
    return name.length() > 1 && name.startsWith("|") ? name.substring(1, name.length() - 1) : name;
  }
}
