package symbreak.algebra.automorphism;

import java.math.BigInteger;
import java.util.List;

/**
 * What a search found.
 *
 * @param generators those that move a reported vertex
 * @param order the order of the whole graph's group, automorphisms that move only unreported
 *     vertices included; a lower bound unless complete
 * @param complete false if the budget or an interrupt ended the search
 */
public record Automorphisms(List<Generator> generators, BigInteger order, boolean complete) {}
