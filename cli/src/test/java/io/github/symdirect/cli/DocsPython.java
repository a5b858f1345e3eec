package io.github.symdirect.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs the Python of the docs. A test that needs it is skipped where there is no NumPy. */
public final class DocsPython {
    private DocsPython() {}

    /** Returns the first block of Python on a page. */
    public static String example(String page) throws IOException {
        Path docs = Path.of(Files.exists(Path.of("docs")) ? "docs" : "../docs", page);
        return Files.readString(docs).split("```python\n", -1)[1].split("```", -1)[0];
    }

    /** Asserts that a program succeeds in a folder. Its arguments are a command that stands for the launcher. */
    public static void assertRuns(String program, Path folder) throws IOException, InterruptedException {
        String python = runs("python3", "import numpy", folder)
                ? "python3"
                : runs("/usr/bin/python3", "import numpy", folder) ? "/usr/bin/python3" : null;
        assumeTrue(python != null, "needs Python with NumPy");
        assertTrue(runs(python, program, folder), Files.readString(folder.resolve("log")));
    }

    private static boolean runs(String python, String program, Path folder) throws InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder process = new ProcessBuilder(
                        python, "-c", program, java, "-cp", System.getProperty("java.class.path"), Main.class.getName())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile());
        try {
            return process.start().waitFor() == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }
}
