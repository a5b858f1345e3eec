package io.github.symdirect.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the launcher in a copy of the project's outline, with scripts in place of Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @TempDir
    Path folder;

    private Path project;

    @BeforeEach
    void layOutAProject() throws IOException {
        project = folder.resolve("my project");
        for (String module : List.of("core", "parallel", "cli")) {
            Files.createDirectories(project.resolve(module + "/src/main"));
            Files.writeString(project.resolve(module + "/pom.xml"), "");
        }
        Files.writeString(project.resolve("pom.xml"), "");
        script(project.resolve("symdirect"), Files.readString(Path.of("../symdirect")));
        Files.createDirectory(folder.resolve("bin"));
        script(
                folder.resolve("bin/mvn"),
                "#!/bin/sh\ncat; echo noise; echo >>builds; sleep 0.2; echo >cli/target/symdirect.jar\n");
        script(folder.resolve("bin/java"), "#!/bin/sh\nprintf '[%s]' \"$@\"; cat\n");
        Files.createSymbolicLink(folder.resolve("link"), Path.of("my project/symdirect"));
    }

    @Test
    void buildsOnceForEachChangeOfTheSources() throws Exception {
        Process first = start("");
        Process second = start("");
        for (String output : List.of(finish(first), finish(second), finish(start("")))) {
            assertTrue(output.endsWith("symdirect.jar][a b][*]data"), output);
            assertFalse(output.contains("noise"), output);
        }
        assertEquals(1, Files.size(project.resolve("builds")));
        Path source = Files.writeString(project.resolve("core/src/main/New.java"), "");
        finish(start(""));
        Files.delete(source);
        finish(start(""));
        assertEquals(3, Files.size(project.resolve("builds")));
    }

    @Test
    void takesAWholeJarThatMavenHasJustBuilt() throws Exception {
        Path jar = Files.createDirectories(project.resolve("cli/target")).resolve("symdirect.jar");
        new ZipOutputStream(Files.newOutputStream(jar)).close();
        finish(start(""));
        assertFalse(Files.exists(project.resolve("builds")));
    }

    @Test
    void leavesTheChoiceOfCollectorToAUserWhoMakesOne() throws Exception {
        String output = finish(start("-Xmx1g -XX:+UseZGC"));
        assertTrue(output.contains("[-Xmx1g][-XX:+UseZGC][-jar]"), output);
        assertEquals(1, Pattern.compile("Use\\w+GC").matcher(output).results().count(), output);
    }

    @Test
    void givesMavenAJavaHomeThatHoldsInItsFolder() throws Exception {
        script(
                folder.resolve("bin/mvn"),
                "#!/bin/sh\ntest -x \"$JAVA_HOME/bin/java\" && echo >cli/target/symdirect.jar\n");
        ProcessBuilder launcher = launcher("");
        launcher.environment().put("JAVA_HOME", ".");
        assertTrue(finish(launcher.start()).endsWith("data"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/no/jdk", "C:\\Program Files\\jdk", "d:/jdk", "\\\\server\\jdk"})
    void namesTheJavaThatAnAbsoluteJavaHomeLacks(String home) throws Exception {
        ProcessBuilder launcher = launcher("");
        launcher.environment().put("JAVA_HOME", home);
        assertFails(launcher, "cannot find " + home + "/bin/java;");
    }

    @Test
    void buildsWhereNoLinkCanBeMade() throws Exception {
        script(folder.resolve("bin/ln"), "#!/bin/sh\nexit 1\n");
        assertTrue(finish(start("")).endsWith("data"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "99999999"})
    void removesTheLockOfAKilledBuild(String owner) throws Exception {
        Path lock =
                Files.createDirectories(project.resolve("cli/target/launcher")).resolve("lock");
        Files.writeString(lock, owner);
        assertTrue(finish(start("")).endsWith("data"));
    }

    @Test
    void givesUpOnALockThatItCannotRemove() throws Exception {
        Files.createDirectories(project.resolve("cli/target/launcher/lock"));
        script(folder.resolve("bin/sleep"), "#!/bin/sh\n");
        assertFails(launcher(""), "cannot take the lock");
    }

    @Test
    void namesAColonInItsPath() throws Exception {
        Path moved = Files.move(project, folder.resolve("a:b"));
        assertFails(launcher("").command(moved.resolve("symdirect").toString()), "has a colon");
    }

    @Test
    void usesTheClassArchiveOnlyWithTheJavaAndFlagsThatMadeIt() throws Exception {
        String java = """
                #!/bin/sh
                for flag; do case $flag in -XX:ArchiveClassesAtExit=*) echo >"${flag#*=}";; esac; done
                printf '[%s]' "$@"; cat
                """;
        script(folder.resolve("bin/java"), java);
        Files.setLastModifiedTime(folder.resolve("bin/java"), FileTime.fromMillis(0));
        assertTrue(finish(start("")).contains("SharedArchiveFile"));
        assertTrue(finish(start("-Xmx512m")).contains("SharedArchiveFile"));
        assertFalse(finish(start("-Xmx40g")).contains("SharedArchiveFile"));

        Path other = Files.createDirectories(folder.resolve("other/bin")).resolve("java");
        Files.copy(folder.resolve("bin/java"), other, StandardCopyOption.COPY_ATTRIBUTES);
        ProcessBuilder launcher = launcher("");
        launcher.environment().put("JAVA_HOME", folder.resolve("other").toString());
        assertFalse(finish(launcher.start()).contains("SharedArchiveFile"));
    }

    @ParameterizedTest
    @CsvSource({"minimize, minimize", "cluster, cluster", "assign, cluster"})
    void usesTheClassArchiveOfTheCommand(String command, String trainedOn) throws Exception {
        script(folder.resolve("bin/java"), """
                #!/bin/sh
                for flag; do
                  case $flag in
                    -XX:ArchiveClassesAtExit=*) echo "$*" >"${flag#*=}";;
                    -XX:SharedArchiveFile=*) cat "${flag#*=}";;
                  esac
                done
                cat
                """);
        Files.setLastModifiedTime(folder.resolve("bin/java"), FileTime.fromMillis(0));
        ProcessBuilder launcher = launcher("");
        launcher.command().add(1, command);
        String training = finish(launcher.start());
        assertTrue(training.contains("symdirect.jar " + trainedOn + " "), training);
    }

    @ParameterizedTest
    @CsvSource({
        "cluster small.csv -k 1000 --method symdirect, '', true",
        "cluster small.csv -k 1000, -XX:TieredStopAtLevel=4, false",
        "cluster -k 3 -- -large.csv, '', false",
        "cluster - -k 3, '', false",
        "cluster model.index.json -k 3 --labels small.csv, '', false",
        "cluster . -k 3 --labels small.csv, '', false",
        "cluster - -k 3 --labels small.csv, '', false",
        "minimize --checkpoint small.csv, '', false"
    })
    void leavesOutTheOptimisingCompilerForASmallFile(String arguments, String javaOptions, boolean isShort)
            throws Exception {
        Files.writeString(folder.resolve("small.csv"), "1");
        Files.write(folder.resolve("-large.csv"), new byte[5 << 20]);
        ProcessBuilder launcher = launcher(javaOptions);
        launcher.command().subList(1, launcher.command().size()).clear();
        launcher.command().addAll(List.of(arguments.split(" ")));
        String output = finish(launcher.start());
        assertEquals(isShort, output.contains("[-XX:TieredStopAtLevel=1]"), output);
    }

    @ParameterizedTest
    @EnabledOnOs(OS.LINUX)
    @CsvSource({"LC_ALL, C, C", "LANG, POSIX, ''", "LANG, xx_YY.UTF-8, ''", "LC_TIME, xx_YY.UTF-8, ''"})
    void givesJavaUtf8InPlaceOfAnAsciiOrMissingLocale(String variable, String locale, String callers) throws Exception {
        script(folder.resolve("bin/java"), "#!/bin/sh\nprintf '[%s]' \"$@\" \"$LC_ALL\"\n");
        ProcessBuilder launcher = launcher("");
        launcher.environment().keySet().removeIf(name -> name.startsWith("LC_"));
        launcher.environment().put("LANG", "C.UTF-8");
        launcher.environment().put(variable, locale);
        String output = finish(launcher.start());
        assertTrue(output.contains("[-Dsymdirect.callersLcAll=" + callers + "]"), output);
        assertTrue(output.endsWith("[C.UTF-8]"), output);
    }

    private Process start(String javaOptions) throws IOException {
        return launcher(javaOptions).start();
    }

    private ProcessBuilder launcher(String javaOptions) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(folder.resolve("link").toString(), "a b", "*")
                .directory(folder.toFile())
                .redirectInput(Files.writeString(Files.createTempFile(folder, "in", ""), "data")
                        .toFile())
                .redirectErrorStream(true);
        builder.environment().merge("PATH", folder.resolve("bin") + ":", (old, first) -> first + old);
        builder.environment().put("JAVA_HOME", folder.toString());
        builder.environment().put("JAVA_OPTS", javaOptions);
        return builder;
    }

    private static String finish(Process process) throws IOException, InterruptedException {
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), output);
        return output;
    }

    private static void assertFails(ProcessBuilder launcher, String phrase) throws IOException, InterruptedException {
        Process process = launcher.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(1, process.waitFor(), output);
        assertTrue(output.contains(phrase), output);
    }

    private static void script(Path path, String text) throws IOException {
        assertTrue(Files.writeString(path, text).toFile().setExecutable(true));
    }
}
