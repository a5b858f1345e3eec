package io.github.symdirect.cli.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Minimising the jar drops the classes that a library loads by name, which no test on the class path would notice. */
@EnabledIfSystemProperty(named = "packaged.jar", matches = ".+")
class PackagedJarIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"snappy-v1", "zstd-v2"})
    void readsZippedParquetAndPrintsNothingElse(String name) throws IOException, InterruptedException {
        Path input = Files.write(folder.resolve("input"), ZipTest.zip(ParquetTest.file(name), name));
        String[] args = {"cluster", input.toString(), "--column", "price", "-k", "2", "--json"};
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-jar",
                System.getProperty("packaged.jar")));
        command.addAll(List.of(args));
        Path output = folder.resolve("output");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertTrue(process.waitFor(2, TimeUnit.MINUTES));
        } finally {
            process.destroy();
        }
        assertEquals(Run.of((Object[]) args).succeeded().out(), Files.readString(output));
    }
}
