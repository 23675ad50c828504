package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import symbreak.logic.term.Op;
import symbreak.logic.term.Terms;
import symbreak.proof.Steps;

/** Keeps the lemmas that are written for a linear view, and writes some into a certificate. */
public final class LemmaSteps {
  private final LinearTerms write;
  private final Int2ObjectMap<Supplier<List<Identity>>> proofs =
      new Int2ObjectLinkedOpenHashMap<>();

  /** It knows only the lemmas that come after this. */
  public LemmaSteps(Linearisation linear) {
    write = linear.write;
    write.proofs = proofs;
  }

  /** All but the guards, which a refutation without assumptions does not need. */
  public IntList lemmas() {
    return new IntArrayList(proofs.keySet());
  }

  public void write(IntList lemmas, Steps out) {
    IntList congruences = new IntArrayList();
    List<Identity> identities = new ArrayList<>();
    for (int lemma : lemmas) {
      List<Identity> proof = proofs.get(lemma).get();
      identities.addAll(proof);
      if (proof.isEmpty()) {
        congruences.add(lemma);
      }
    }
    IntList used = new IntArrayList(congruences);
    identities.forEach(identity -> identity.summands().forEach(used::addAll));
    defineHelpers(used, out);
    congruences.forEach(
        lemma -> out.derive(IntList.of(lemma), out.given(IntList.of(write.terms.bool(Op.TRUE)))));
    identities.forEach(
        identity ->
            out.add(
                "lemma",
                identity.summands().stream()
                    .map(summand -> Steps.list(out.terms(summand)))
                    .toList()));
  }

  private void defineHelpers(IntList used, Steps out) {
    Terms terms = write.terms;
    BitSet reached = new BitSet();
    for (IntArrayList pending = new IntArrayList(used); !pending.isEmpty(); ) {
      int term = pending.popInt();
      if (!reached.get(term)) {
        reached.set(term);
        pending.addElements(
            pending.size(),
            write.definitions.containsKey(term)
                ? new int[] {write.definitions.get(term)}
                : terms.arguments(term));
      }
    }
    write
        .definitions
        .keySet()
        .intStream()
        .filter(reached::get)
        .forEach(
            helper ->
                out.add("define", out.terms(IntList.of(helper, write.definitions.get(helper)))));
  }
}
