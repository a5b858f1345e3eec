package io.github.symdirect.cli.input;

import io.github.symdirect.cli.input.array.ArrayOptions;
import io.github.symdirect.cli.input.request.ReadOptions;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.IFactory;

/** The options of every command that reads a file; use it as a picocli argument group. */
public final class InputOptions {
    public static final String HEADING = "%nReading the file (worked out unless given):%n";

    @ArgGroup(validate = false)
    ReadOptions read = new ReadOptions();

    @ArgGroup(validate = false)
    ArrayOptions array = new ArrayOptions();

    /**
     * Returns the factory for one command line. When an option of a group is repeated, picocli asks for a new object for
     * the group, which would lose all options before it. This factory gives it the same one again.
     */
    public static IFactory factory() {
        InputOptions options = new InputOptions();
        List<Object> groups = List.of(options, options.read, options.array);
        return new IFactory() {
            @Override
            public <K> K create(Class<K> type) throws Exception {
                for (Object group : groups) {
                    if (group.getClass() == type) {
                        return type.cast(group);
                    }
                }
                return CommandLine.defaultFactory().create(type);
            }
        };
    }
}
