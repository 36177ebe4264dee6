package org.corrwatch.cli;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the arrows between packages and modules, what is exported, and that names are unique. */
class ArchitectureTest {
  private static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.corrwatch");
  private static final JavaClasses CORE =
      ALL.that(resideOutsideOfPackages("..io..", "..report..", "..prometheus..", "..cli.."));

  /** The settings and findings of the API: plain values, which any machinery may take or make. */
  private static final DescribedPredicate<JavaClass> VALUES =
      describe(
          "are values of the API",
          type ->
              type.getPackageName().equals("org.corrwatch")
                  && (type.isRecord()
                      || type.isEnum()
                      || type.isInterface()
                      || type.getSimpleName().equals("Fields")
                      || type.isAssignableTo(Exception.class)));

  @Test
  void packagesHaveNoCycles() {
    slices()
        .matching("org.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(alwaysTrue(), VALUES)
        .check(ALL);
  }

  @Test
  void coherenceAndStoppingRulesKnowNeitherEachOtherNorWhatIsBuiltOnThem() {
    forbid("..coherence..", "..sequential..", "..evidence..", "..paper..", "org.corrwatch");
    forbid("..sequential..", "..coherence..", "..evidence..", "..paper..", "org.corrwatch");
  }

  @Test
  void eachStageKnowsOnlyThoseBeforeIt() {
    forbid("..intake..", "..moves..", "..evidence..", "..episode..", "..pipeline..");
    forbid("..moves..", "..evidence..", "..episode..", "..pipeline..");
    forbid("..evidence..", "..episode..", "..pipeline..");
    forbid("..episode..", "..evidence.*..", "..paper..", "..pipeline..");
    forbid("..released..", "..moves..", "..evidence..", "..episode..", "..paper..");
  }

  @Test
  void machineryDoesNotKnowTheDetector() {

    noClasses()
        .that(resideInAPackage("org.corrwatch.internal.."))
        .should()
        .dependOnClassesThat(resideInAPackage("org.corrwatch").and(not(VALUES)))
        .check(CORE);
  }

  @Test
  void tablesAndEventsUseOnlyTheApiOfCore() {
    noClasses()
        .that(resideInAPackage("org.corrwatch.io.."))
        .should()
        .dependOnClassesThat(resideInAPackage("org.corrwatch.internal.."))
        .check(ALL);
  }

  @Test
  void modulesKnowOnlyThoseToTheirLeft() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("core")
        .definedBy(describe("core", type -> CORE.contain(type.getName())))
        .layer("io")
        .definedBy("org.corrwatch.io..")
        .layer("report")
        .definedBy("org.corrwatch.report..")
        .layer("prometheus")
        .definedBy("org.corrwatch.prometheus..")
        .layer("cli")
        .definedBy("org.corrwatch.cli..")
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .whereLayer("io")
        .mayOnlyAccessLayers("core")
        .whereLayer("report")
        .mayOnlyAccessLayers("core", "io")
        .whereLayer("prometheus")
        .mayOnlyAccessLayers("core", "io")
        .check(ALL);
  }

  @ParameterizedTest
  @ValueSource(strings = {"corrwatch-core", "corrwatch-io"})
  void aLibraryExportsItsApiAndNothingElse(String module) throws IOException {
    String descriptor = Files.readString(Path.of("..", module, "src/main/module/module-info.java"));
    Path root = Path.of("..", module, "src/main/java");
    Stream<String> api =
        sources(root).stream()
            .map(file -> root.relativize(file.getParent()).toString().replace(File.separator, "."))
            .filter(name -> !name.contains(".internal"));

    assertThat(
            Pattern.compile("exports ([\\w.]+);")
                .matcher(descriptor)
                .results()
                .map(found -> found.group(1)))
        .containsExactlyInAnyOrderElementsOf(api.distinct().toList());
  }

  @Test
  void noTwoClassesShareAName() throws IOException {
    List<String> names = new ArrayList<>();
    try (DirectoryStream<Path> modules = Files.newDirectoryStream(Path.of(".."), "corrwatch-*")) {
      for (Path module : modules) {
        sources(module.resolve("src/main"))
            .forEach(file -> names.add(file.getFileName().toString()));
      }
    }
    names.removeIf(name -> name.endsWith("-info.java"));

    assertThat(names.stream().filter(name -> Collections.frequency(names, name) > 1)).isEmpty();
    assertThat(names).contains("Detector.java");
  }

  private static List<Path> sources(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files.filter(file -> file.toString().endsWith(".java")).toList();
    }
  }

  @Test
  void onePackageUsesTheIncubator() {
    noClasses()
        .that(resideOutsideOfPackages("org.corrwatch.internal.kernel.vector"))
        .should()
        .dependOnClassesThat(resideInAPackage("jdk.incubator.."))
        .check(ALL);
  }

  @Test
  void coreUsesNoFilesOrNetwork() {
    forbidInCore("java\\.(io\\.(RandomAccess)?File|nio\\.(file|channels)\\.|net\\.).*");
  }

  @Test
  void coreReadsNoClock() {
    forbidInCore(
        "java\\.lang\\.System\\.(nanoTime|currentTimeMillis).*",
        "java\\.time\\.(Clock|InstantSource|\\w+\\.now\\().*",
        "java\\.util\\.(Date|Calendar)\\..*");
  }

  @Test
  void corePrintsNothing() {
    forbidInCore(
        "java\\.lang\\.System\\.(out|err|console|getLogger).*",
        "java\\.util\\.logging\\..*",
        ".*\\.printStackTrace\\(.*");
  }

  @Test
  void coreStartsNoThreads() {
    forbidInCore(
        "java\\.lang\\.Thread\\.(<init>|start).*",
        "java\\.util\\.(Timer|concurrent\\.(Executors|ForkJoin\\w+|\\w*ThreadPoolExecutor))\\..*",
        "java\\..*\\.parallel\\w*\\(.*",
        "java\\..*Async\\((?!.*Executor).*");
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(ALL.stream().map(JavaClass::getPackage).distinct())
        .isNotEmpty()
        .allMatch(found -> found.isAnnotatedWith(NullMarked.class));
  }

  private static void forbid(String from, String... to) {
    noClasses()
        .that(resideInAPackage(from))
        .should()
        .dependOnClassesThat(resideInAnyPackage(to))
        .check(CORE);
  }

  /** Each pattern is for the full name of a field, or of a method with its parameter types. */
  private static void forbidInCore(String... members) {
    String pattern = String.join("|", members);
    noClasses()
        .should()
        .accessTargetWhere(
            describe(
                "it is one of " + List.of(members),
                access -> access.getTarget().getFullName().matches(pattern)))
        .check(CORE);
  }
}
