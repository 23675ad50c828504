package symbreak.strategy;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import symbreak.dynamic.CnfAdvising;
import symbreak.dynamic.SmtAdvising;
import symbreak.dynamic.advice.Technique;
import symbreak.portfolio.Strategy;
import symbreak.portfolio.Subject;
import symbreak.portfolio.cnf.CnfSubject;
import symbreak.portfolio.race.Statistics;
import symbreak.portfolio.smt.SmtSubject;
import symbreak.strategy.Constraining.Scope;
import symbreak.symmetry.breaking.Breaker;
import symbreak.symmetry.cnf.CnfAnalysis;

/** Every strategy for each kind of query, by its entry in the timetable. */
public final class Strategies {
  private static final Map<String, Strategy<? super SmtSubject>> SMT = new LinkedHashMap<>();
  private static final Map<String, Strategy<? super CnfSubject>> CNF = new LinkedHashMap<>();

  // Where one lane takes the plain lane's place, the first of these that applies is chosen.
  static {
    add(SMT, Descending.BISECT);
    for (Breaker breaker : Breaker.values()) {
      addForAll(new Breaking(breaker));
    }
    addForAll(Untouched.PLAIN);
    addForAll(Untouched.RESEED);
    addForAll(new Cubing());

    add(SMT, Untouched.SIMPLEX);
    add(SMT, Untouched.BITS);
    add(SMT, new Reducing());
    add(SMT, new Witnessing());
    add(SMT, Boxing.BOXES);
    add(SMT, Boxing.SPARSE);
    add(SMT, Refining.LEMMAS);
    add(SMT, Refining.BENDERS);
    SMT.put("benders-unbroken", Refining.UNBROKEN_BENDERS);
    add(SMT, Refining.FACTORS);
    add(SMT, new Walking());
    add(SMT, new Splitting());
    add(SMT, new Constraining(null, Scope.EXACT));
    SMT.put("cpsat-boxed", new Constraining(null, Scope.BOXED));
    SMT.put("cpsat-theory", new Constraining(Breaker.THEORY, Scope.EXACT));
    SMT.put("cpsat-cyclic", new Constraining(Breaker.CYCLIC, Scope.EXACT));
    SMT.put("cpsat-boxed-theory", new Constraining(Breaker.THEORY, Scope.BOXED));
    SMT.put("cpsat-nearby", new Constraining(null, Scope.NEARBY));
    add(SMT, Descending.DESCEND);
    add(SMT, Descending.MOVES);

    // On arrays, these two are many times quicker than the breakers that they replace.
    add(CNF, new CnfViewing("theory", CnfAnalysis::lexLeader));
    add(CNF, new CnfGuessing());
    add(CNF, new CnfViewing("fix", CnfAnalysis::fixed));
    add(CNF, new CnfViewing("reduce", CnfAnalysis::reduced));

    for (Technique technique : Technique.values()) {
      add(SMT, new SmtAdvising(technique));
      add(CNF, new CnfAdvising(technique));
    }
  }

  private Strategies() {}

  public static Map<String, Strategy<? super SmtSubject>> forSmt() {
    return Collections.unmodifiableMap(SMT);
  }

  public static Map<String, Strategy<? super CnfSubject>> forCnf() {
    return Collections.unmodifiableMap(CNF);
  }

  /** The words that {@code --strategies} takes for these. */
  public static List<String> names(Map<String, ? extends Strategy<?>> strategies) {
    return strategies.values().stream()
        .map(Strategy::name)
        .filter(name -> !name.equals(Statistics.PLAIN))
        .distinct()
        .toList();
  }

  private static void addForAll(Strategy<Subject<?>> strategy) {
    add(SMT, strategy);
    add(CNF, strategy);
  }

  private static <S extends Subject<?>> void add(
      Map<String, Strategy<? super S>> list, Strategy<? super S> strategy) {
    list.put(strategy.name(), strategy);
  }
}
