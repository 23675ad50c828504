package symbreak.logic.term;

import java.util.List;

/**
 * A declared constant or function.
 *
 * @param id the position among the symbols of its {@link Terms}
 * @param name the name as SMT-LIB text, with bars where it needs them; one char per input byte
 */
public record Symbol(int id, String name, List<Sort> parameters, Sort sort) {}
