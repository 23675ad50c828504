package symbreak.rewrite.residues;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import symbreak.format.smtlib.printing.TermPrinter;
import symbreak.logic.term.Allowance;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Gate;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;
import symbreak.proof.Evidence;
import symbreak.proof.Steps;

/**
 * Splits the variables of an integer query into residue classes, one prime of a modulus at a time,
 * until each case is evidently false. Every integer is {@code p x + r} for one r below p, so the
 * cases together lose no model. A case that is still open at the whole modulus ends that attempt.
 */
public final class ResidueSearch {
  public static final Gate GATE =
      Gate.of(
          "the search over residues",
          op -> ResidueRule.of(op) != ResidueRule.DECLINED,
          EnumSet.of(Sort.Kind.BOOL, Sort.Kind.INT),
          Set.of());

  /** Each case reads the whole query. */
  private static final int MOST_TERMS = 5000;

  private static final int MOST_VARIABLES = 64;

  /** For one modulus: about a second. */
  private static final long WORK = 3_000_000;

  /** For one of the {@link #lemmas}. Three variables are then read modulo 8 at most. */
  private static final int MOST_LISTED_CASES = 512;

  /** Of two variables, a solver works out one from the other, and lemmas only slow it down. */
  private static final int FEWEST_VARIABLES_FOR_LEMMAS = 3;

  /** Called before each case. */
  public interface Pause {
    void await() throws InterruptedException;
  }

  /**
   * How some cases were refuted, as a certificate writes it, and the variables that this depends
   * on.
   */
  private record Closed(String tree, BitSet blamed) {}

  private final Conjuncts query;
  private final List<IntList> moduli;
  private final Pause pause;
  private final int count;
  private final BigInteger[] steps;
  private final BigInteger[] residues;

  /** The variables that can be exchanged with the one before. */
  private final BitSet interchangeable = new BitSet();

  private Allowance work = new Allowance(WORK);
  private String tree = "";
  private long cases;

  /** It recurses on the depth of the terms, and may throw {@link Declined}. */
  public ResidueSearch(Terms terms, IntList formulas, Pause pause) {
    this.pause = pause;
    GATE.require(terms, formulas);
    BitSet reached = terms.subterms(formulas);
    if (reached.cardinality() > MOST_TERMS) {
      throw new Declined(GATE.view() + " takes at most " + MOST_TERMS + " terms");
    }
    query = new Conjuncts(terms, formulas);
    count = query.variables.size();
    if (count > MOST_VARIABLES) {
      throw new Declined(GATE.view() + " takes at most " + MOST_VARIABLES + " variables");
    }
    moduli = Moduli.of(terms, reached);
    steps = new BigInteger[count];
    residues = new BigInteger[count];
    leaveUnsplit();
  }

  /** Has interchangeable neighbours take their residues in order. There is then no certificate. */
  public void useSymmetry() {
    Map<List<Object>, Integer> quotients = new HashMap<>();
    Optional<Set<ResidueCase.Comparison>> same =
        new ResidueCase(query, values(), quotients, work).asComparisons();
    for (int i = 1; i < count && same.isPresent(); i++) {
      Int2ObjectMap<WholePolynomial> swapped = values();
      int earlier = query.variables.getInt(i - 1);
      swapped.put(earlier, swapped.put(query.variables.getInt(i), swapped.get(earlier)));
      interchangeable.set(
          i, same.equals(new ResidueCase(query, swapped, quotients, work).asComparisons()));
    }
  }

  public boolean refutes() throws InterruptedException {
    for (IntList primes : moduli) {
      work = new Allowance(WORK);
      Closed closed = close(primes, 0);
      if (closed != null) {
        tree = closed.tree;
        return true;
      }
    }
    return false;
  }

  /**
   * For each small modulus that closes at least half of its cases, that one of the others holds.
   * Every model is in an open case, so these follow from the query. It adds to the terms.
   */
  public IntList lemmas() throws InterruptedException {
    Terms terms = query.terms;
    IntList lemmas = new IntArrayList();
    if (count < FEWEST_VARIABLES_FOR_LEMMAS) {
      return lemmas;
    }
    for (IntList primes : moduli) {
      double modulus = primes.intStream().asDoubleStream().reduce(1, (a, b) -> a * b);
      double all = Math.pow(modulus, count);
      if (all > 1 && all <= MOST_LISTED_CASES) {
        IntList open = openCases((int) modulus, (int) all);
        if (open.size() <= all / 2) {
          open.add(terms.bool(Op.FALSE));
          lemmas.add(terms.bool(Op.OR, open.toIntArray()));
        }
      }
    }
    return lemmas;
  }

  public long cases() {
    return cases;
  }

  /** The steps of its refutation. */
  public Evidence evidence() {
    assert interchangeable.isEmpty();
    Steps out = new Steps(query.terms);
    out.addIfAny(
        "substitute",
        query
            .definitions
            .keySet()
            .intStream()
            .mapToObj(
                constant ->
                    Steps.list(out.term(constant), out.term(query.definitions.get(constant))))
            .toList());
    return new Evidence(out.toString(), "residues " + tree);
  }

  /**
   * Null if some case stays open. The splits go through all variables for one prime after another.
   */
  private @Nullable Closed close(IntList primes, int splits) throws InterruptedException {
    Optional<BitSet> conflict = conflict();
    if (conflict.isPresent()) {
      return new Closed("closed", conflict.get());
    }
    if (splits == primes.size() * count || !work.affords(count)) {
      return null;
    }
    int variable = splits % count;
    int prime = primes.getInt(splits / count);
    BigInteger step = steps[variable];
    BigInteger residue = residues[variable];
    BitSet blamed = new BitSet();
    List<String> tree =
        new ArrayList<>(List.of(TermPrinter.print(query.terms, query.variables.getInt(variable))));
    int first = 0;
    if (interchangeable.get(variable) && residues[variable - 1].mod(step).equals(residue)) {
      first = residues[variable - 1].divide(step).intValue();
      blamed.set(variable - 1, variable + 1);
    }
    for (int digit = first; digit < prime; digit++) {
      steps[variable] = step.multiply(BigInteger.valueOf(prime));
      residues[variable] = residue.add(step.multiply(BigInteger.valueOf(digit)));
      Closed part = close(primes, splits + 1);
      steps[variable] = step;
      residues[variable] = residue;
      // A refutation that does not depend on this variable serves all its cases.
      if (part == null || !part.blamed.get(variable)) {
        return part;
      }
      tree.add(part.tree);
      blamed.or(part.blamed);
    }
    return new Closed(Steps.list(tree), blamed);
  }

  /** Each as a formula. A case's number has the residues as its digits. */
  private IntList openCases(int modulus, int all) throws InterruptedException {
    work = new Allowance(WORK);
    Arrays.fill(steps, BigInteger.valueOf(modulus));
    IntList open = new IntArrayList();
    for (int number = 0; number < all; number++) {
      for (int i = 0, rest = number; i < count; i++, rest /= modulus) {
        residues[i] = BigInteger.valueOf(rest % modulus);
      }
      if (!work.remains() || conflict().isEmpty()) {
        open.add(
            query.terms.bool(Op.AND, IntStream.range(0, count).map(this::isInItsClass).toArray()));
      }
    }
    leaveUnsplit();
    return open;
  }

  private int isInItsClass(int variable) {
    Terms terms = query.terms;
    int step = terms.number(Rational.of(steps[variable]), Sort.INT);
    return terms.bool(
        Op.EQUAL,
        terms.make(Op.MOD, Sort.INT, query.variables.getInt(variable), step),
        terms.number(Rational.of(residues[variable]), Sort.INT));
  }

  private void leaveUnsplit() {
    Arrays.fill(steps, BigInteger.ONE);
    Arrays.fill(residues, BigInteger.ZERO);
  }

  private Optional<BitSet> conflict() throws InterruptedException {
    pause.await();
    cases++;
    return new ResidueCase(query, values(), new HashMap<>(), work).conflict();
  }

  private Int2ObjectMap<WholePolynomial> values() {
    Int2ObjectMap<WholePolynomial> values = new Int2ObjectOpenHashMap<>();
    for (int i = 0; i < count; i++) {
      int variable = query.variables.getInt(i);
      values.put(
          variable, WholePolynomial.of(steps[i], variable).plus(WholePolynomial.of(residues[i])));
    }
    return values;
  }
}
