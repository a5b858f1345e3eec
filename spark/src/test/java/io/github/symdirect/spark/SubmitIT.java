package io.github.symdirect.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the packaged jar as spark-submit does, with nothing else of ours on the driver's or executor's class path. */
class SubmitIT {
    private static final String QUICK_START = "-XX:TieredStopAtLevel=1";

    @Test
    void printsWhatOneMachineFinds(@TempDir Path folder) throws IOException, InterruptedException {
        Path quakes = Path.of("../examples/quakes.csv").toAbsolutePath().normalize();
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Sessions.HOME.resolve("conf/jvm.options"),
                QUICK_START,
                "-cp",
                Sessions.HOME.resolve("conf") + File.pathSeparator + Sessions.HOME.resolve("jars") + "/*",
                "org.apache.spark.deploy.SparkSubmit"));
        command.addAll(List.of("--master", "local-cluster[1,1,1024]"));
        command.addAll(List.of("--conf", "spark.executor.extraJavaOptions=" + QUICK_START));
        command.addAll(List.of(System.getProperty("submit.jar"), quakes.toString()));
        command.addAll(List.of("--column", "depth", "-k", "7", "--distance", "l1"));
        Process submit = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile())
                .start();
        try {
            assertTrue(submit.waitFor(5, TimeUnit.MINUTES));
        } finally {
            submit.destroy();
        }
        assertEquals(0, submit.exitValue(), Files.readString(folder.resolve("err")));

        List<String> lines = Files.readAllLines(quakes);
        int depth = List.of(lines.get(0).replace("\"", "").split(",")).indexOf("depth");
        double[] depths = lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",")[depth]))
                .toArray();
        String printed = Files.readString(folder.resolve("out")).strip();
        assertEquals(Results.localJson(depths, null, 7, "l1"), printed);
        assertTrue(printed.contains("\"objective\":18923.0,"), printed);
    }

    @Test
    void theJarNamesEachLibraryThatItBundlesAndHasTheirLicence() throws IOException {
        String shaded = "io/github/symdirect/shaded/";
        try (JarFile jar = new JarFile(System.getProperty("submit.jar"))) {
            List<String> classes = jar.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(".class"))
                    .toList();
            assertEquals(
                    List.of(),
                    classes.stream()
                            .filter(name -> !name.startsWith("io/github/symdirect/"))
                            .toList());
            Set<String> bundled = classes.stream()
                    .filter(name -> name.startsWith(shaded))
                    .map(name -> name.substring(shaded.length(), name.indexOf('/', shaded.length())))
                    .collect(Collectors.toSet());
            Set<String> named = read(jar, "THIRD-PARTY.txt")
                    .lines()
                    .filter(line -> line.contains(", by "))
                    .map(line -> line.substring(0, line.indexOf(',')))
                    .collect(Collectors.toSet());
            assertEquals(bundled, named);
            assertTrue(read(jar, "Apache-2.0.txt").contains("TERMS AND CONDITIONS"));
        }
    }

    private static String read(JarFile jar, String name) throws IOException {
        return new String(
                jar.getInputStream(jar.getEntry("META-INF/licenses/" + name)).readAllBytes(), UTF_8);
    }
}
