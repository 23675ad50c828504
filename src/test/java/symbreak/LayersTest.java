package symbreak;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class LayersTest {
  private static final List<String> BOTTOM_UP =
      List.of(
          "symbreak.logic.term",
          "symbreak.logic.bounds",
          "symbreak.logic.model",
          "symbreak.logic.view",
          "symbreak.algebra",
          "symbreak.algebra.automorphism",
          "symbreak.algebra.group",
          "symbreak.format.smtlib.reading",
          "symbreak.format.smtlib.printing",
          "symbreak.format.smtlib.typing",
          "symbreak.format.smtlib.parsing",
          "symbreak.format.smtlib",
          "symbreak.format.dimacs",
          "symbreak.format.weighted",
          "symbreak.format",
          "symbreak.proof",
          "symbreak.normal.unfolding",
          "symbreak.normal",
          "symbreak.symmetry.detect",
          "symbreak.symmetry.breaking",
          "symbreak.symmetry.cnf",
          "symbreak.symmetry.orbits",
          "symbreak.rewrite.linear",
          "symbreak.rewrite.residues",
          "symbreak.rewrite.optimum",
          "symbreak.rewrite.finite",
          "symbreak.rewrite.direct",
          "symbreak.engine.process",
          "symbreak.proof.check",
          "symbreak.engine",
          "symbreak.engine.smt",
          "symbreak.engine.sat",
          "symbreak.engine.cpsat",
          "symbreak.engine.walk",
          "symbreak.portfolio.race",
          "symbreak.portfolio.cubes",
          "symbreak.portfolio",
          "symbreak.portfolio.smt",
          "symbreak.portfolio.cnf",
          "symbreak.dynamic.advice",
          "symbreak.dynamic.hosts",
          "symbreak.dynamic",
          "symbreak.strategy",
          "symbreak.session",
          "symbreak.session.smt",
          "symbreak.session.cnf",
          "symbreak.session.weighted",
          "symbreak.session.counting",
          "symbreak",
          "symbreak.batch.generate",
          "symbreak.batch.store",
          "symbreak.batch.running",
          "symbreak.batch.report",
          "symbreak.batch.cluster",
          "symbreak.batch.cubes",
          "symbreak.batch.counting",
          "symbreak.batch.sweep",
          "symbreak.cli.options",
          "symbreak.cli.solving",
          "symbreak.cli.standin",
          "symbreak.cli.commands",
          "symbreak.cli");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("symbreak");

  @Test
  void everyPackageHasALayer() {
    assertEquals(
        Set.copyOf(BOTTOM_UP),
        CLASSES.stream().map(JavaClass::getPackageName).collect(Collectors.toSet()));
  }

  @Test
  void importsPointOneWay() {
    for (int layer = 0; layer + 1 < BOTTOM_UP.size(); layer++) {
      noClasses()
          .that()
          .resideInAPackage(BOTTOM_UP.get(layer))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(BOTTOM_UP.subList(layer + 1, BOTTOM_UP.size()).toArray(String[]::new))
          .check(CLASSES);
    }
  }

  @Test
  void onlyTheListOfStrategiesKnowsTheDynamicOnes() {
    noClasses()
        .that()
        .resideOutsideOfPackage("symbreak.dynamic..")
        .and()
        .doNotHaveSimpleName("Strategies")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("symbreak.dynamic..")
        .check(CLASSES);
  }

  @Test
  void theCheckerKnowsOnlyTheParserTheTermsAndHowToRunASolver() {
    classes()
        .that()
        .resideInAPackage("symbreak.proof.check")
        .should()
        .onlyDependOnClassesThat(
            resideInAnyPackage(
                    "symbreak.proof.check",
                    "symbreak.logic.term",
                    "symbreak.format.smtlib..",
                    "symbreak.engine.process")
                .or(resideOutsideOfPackage("symbreak..")))
        .check(CLASSES);
  }

  @Test
  void noTwoTopLevelClassesShareAName() {
    Set<String> seen = new HashSet<>();
    assertEquals(
        List.of(),
        CLASSES.stream()
            .filter(JavaClass::isTopLevelClass)
            .map(JavaClass::getSimpleName)
            .filter(name -> !name.equals("package-info") && !seen.add(name))
            .toList());
  }

  @Test
  void theCheckOfASymmetrySharesNothingWithTheSearch() {
    noClasses()
        .that()
        .haveSimpleName("SymmetryCheck")
        .or()
        .resideInAnyPackage("symbreak.normal", "symbreak.algebra.group")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("symbreak\\.algebra\\.automorphism\\..*|.*\\.FormulaGraph.*")
        .check(CLASSES);
  }
}
