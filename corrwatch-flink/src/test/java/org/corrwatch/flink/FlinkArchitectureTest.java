package org.corrwatch.flink;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class FlinkArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.corrwatch.flink");

  @Test
  void operatorsNeedNothingThatOnlyTheKafkaJobBrings() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..flink.job")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..flink.job", "org.corrwatch.io..", "..kafka..", "picocli..", "com.fasterxml..")
        .check(CLASSES);
  }

  @Test
  void machineryHasNoCycles() {
    slices().matching("org.corrwatch.flink.internal.(*)").should().beFreeOfCycles().check(CLASSES);
  }
}
