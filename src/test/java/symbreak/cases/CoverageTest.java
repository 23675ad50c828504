package symbreak.cases;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import symbreak.engine.smt.Portability;
import symbreak.format.smtlib.parsing.SmtLibLexer;
import symbreak.format.smtlib.printing.Restatement;
import symbreak.format.smtlib.typing.ListedNames;
import symbreak.logic.model.Evaluator;
import symbreak.logic.term.Gate;
import symbreak.logic.term.MeaningOption;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;
import symbreak.normal.Normaliser;
import symbreak.rewrite.linear.Fragment;

/** Every row of the product's tables has a case in cases.txt, so none can be added without one. */
class CoverageTest {
  @Test
  void everyOperatorHasACase() throws IOException {
    Set<Op> operators = EnumSet.allOf(Op.class);
    Set<Sort.Kind> kinds = EnumSet.allOf(Sort.Kind.class);
    for (Block block : Block.all()) {
      Query query = block.query();
      Terms terms = query.terms();
      terms.subterms(query.assertions()).stream()
          .forEach(
              term -> {
                operators.remove(terms.op(term));
                kinds.remove(terms.sort(term).kind());
              });
    }
    assertEquals(Set.of(), operators);
    assertEquals(Set.of(), kinds);
  }

  @Test
  void everySpellingOfAnOperatorSortOrDefinitionHasACase() throws IOException {
    Set<String> names = ListedNames.all();
    // The reader's commands are the keywords of its grammar.
    IntStream.rangeClosed(1, SmtLibLexer.VOCABULARY.getMaxTokenType())
        .mapToObj(SmtLibLexer.VOCABULARY::getLiteralName)
        .filter(keyword -> keyword != null && keyword.matches("'(declare|define)-.*'"))
        .forEach(keyword -> names.add(keyword.replace("'", "")));
    for (Block block : Block.all()) {
      String text = block.declarations() + block.cases();
      Arrays.stream(text.split("[\\s(),\\[\\]]+")).forEach(names::remove);
    }
    assertEquals(Set.of(), names);
  }

  @Test
  void everyOptionThatChangesMeaningsHasACaseThatItChanges() throws IOException {
    Set<MeaningOption> options = EnumSet.allOf(MeaningOption.class);
    for (Block block : Block.all()) {
      Query query = block.query();
      Terms terms = query.terms();
      String setting = block.field("option").replace('_', '-');
      options.removeIf(
          option ->
              setting.matches(".*[:.]" + option.text() + " .*")
                  && setting.endsWith("false)") != option.actsWhenOn()
                  && terms.subterms(query.assertions()).stream()
                      .mapToObj(terms::op)
                      .anyMatch(option::changes));
    }
    assertEquals(Set.of(), options);
  }

  /** A block is one query, so a case that a gate refuses would shield the others from that view. */
  @Test
  void theCasesOfABlockPassTheSameGates() throws IOException {
    List<String> mixed = new ArrayList<>();
    for (Block block : Block.all()) {
      for (Gate gate :
          List.of(
              Normaliser.GATE, Fragment.GATE, Restatement.GATE, Evaluator.GATE, Portability.GATE)) {
        List<String> refused =
            block.cases().stream()
                .filter(
                    one -> {
                      Query query = block.only(one).query();
                      return gate.objection(query.terms(), query.assertions()).isPresent();
                    })
                .toList();
        if (!refused.isEmpty() && refused.size() < block.cases().size()) {
          mixed.add(block + ": " + gate.view() + " refuses only " + refused);
        }
      }
    }
    assertEquals("", String.join("\n", mixed));
  }
}
