package io.github.symdirect.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.github.symdirect.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the layout that docs/how-it-works/architecture.md describes. */
class ArchitectureTest {
    private static final String ROOT = "io.github.symdirect";
    private static final int MAX_FILES_IN_A_FOLDER = 22;

    /** Every package of core, parallel and cli. Each may use only those after it, and {@link Workers}. */
    private static final List<String> TOP_DOWN = Stream.of("""
                    .cli .cli.quantize .cli.cluster .cli.cluster.plot
                    .cli.minimize .cli.minimize.objective .cli.minimize.recording
                    .cli.input .cli.input.format.parquet .cli.input.format.json .cli.input.format.array
                    .cli.input.format.workbook .cli.input.format.text
                    .cli.input.column.table .cli.input.column.rules .cli.input.column .cli.input.row.layout
                    .cli.input.request .cli.input.row.number .cli.input.row .cli.input.bytes .cli.common
                    .parallel
                    .cluster .cluster.internal.window .cluster.internal.restricted .cluster.internal.bins
                    .cluster.internal.choose .cluster.internal.cost .cluster.internal.exact .cluster.internal.pass
                    .cluster.internal.sort .cluster.internal.data
                    .problems .
                    .internal.search .internal.local .internal.local.constrained .internal.local.descent
                    .internal.select .internal.round .internal.evaluate .internal.checkpoint .internal.sample
                    .internal.store
                    .internal.geometry .internal.numeric
                    """.split("\\s+"))
            .map(name -> name.equals(".") ? ROOT : ROOT + name)
            .toList();

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-test/"))
            .importPackages(ROOT);

    @Test
    void everyPackageHasItsPlace() {
        assertEquals(
                TOP_DOWN.stream().sorted().toList(),
                CLASSES.stream()
                        .map(JavaClass::getPackageName)
                        .distinct()
                        .sorted()
                        .toList());
    }

    @Test
    void aPackageUsesOnlyThoseBelowIt() {
        for (int place = 1; place < TOP_DOWN.size(); place++) {
            List<String> above = TOP_DOWN.subList(0, place);
            noClasses()
                    .that()
                    .resideInAPackage(TOP_DOWN.get(place))
                    .should()
                    .dependOnClassesThat(DescribedPredicate.describe(
                            "lie above it",
                            used -> above.contains(used.getPackageName())
                                    && !used.getName().startsWith(Workers.class.getName())))
                    .check(CLASSES);
        }
    }

    @Test
    void theReadersKnowNothingOfTheCommandLine() {
        noClasses()
                .that()
                .resideInAPackage(ROOT + ".cli.input..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .check(CLASSES);
    }

    @Test
    void coreStartsNoThread() {
        noClasses()
                .that()
                .resideOutsideOfPackages(ROOT + ".cli..", ROOT + ".parallel")
                .should()
                .callMethod(Thread.class, "start")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching("java\\.util\\.concurrent\\.(.*Executor.*|ForkJoin.*|CompletableFuture)")
                .check(CLASSES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"parallel", "cli", "bench", "spark"})
    void aModuleKeepsToItsOwnPackages(String module) throws IOException {
        for (Path source : sources(module)) {
            assertTrue(source.startsWith(Path.of("io/github/symdirect", module)), source.toString());
        }
    }

    /** These modules compile on the class path, where javac lets them reach what core does not export. */
    @ParameterizedTest
    @ValueSource(strings = {"cli", "spark"})
    void aFrontEndUsesOnlyTheApi(String module) throws IOException {
        Pattern internal = Pattern.compile(Pattern.quote(ROOT) + "\\.(?!" + module + "\\.)(\\w+\\.)*internal\\b");
        for (Path source : sources(module)) {
            String text = Files.readString(top(module).resolve(source));
            assertFalse(internal.matcher(text).find(), source + " names an internal package of another module");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"core", "parallel", "cli", "bench", "spark"})
    void aFolderHoldsFewFiles(String module) throws IOException {
        Map<Path, Long> counts =
                sources(module).stream().collect(Collectors.groupingBy(Path::getParent, Collectors.counting()));
        counts.forEach((folder, count) -> assertTrue(count <= MAX_FILES_IN_A_FOLDER, folder + " has " + count));
    }

    private static Path top(String module) {
        return Path.of("..", module, "src/main/java");
    }

    private static List<Path> sources(String module) throws IOException {
        Path top = top(module);
        try (Stream<Path> files = Files.walk(top)) {
            return files.filter(file -> file.toString().matches(".*(?<!-info)\\.java"))
                    .map(top::relativize)
                    .toList();
        }
    }
}
