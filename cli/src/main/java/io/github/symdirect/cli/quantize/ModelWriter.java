package io.github.symdirect.cli.quantize;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.common.Json;
import io.github.symdirect.cli.common.OutputFile;
import io.github.symdirect.cli.common.OutputFolder;
import io.github.symdirect.cli.common.StatusLine;
import io.github.symdirect.cli.input.format.array.Archive;
import io.github.symdirect.cli.input.format.array.ElementType;
import io.github.symdirect.cli.input.format.array.Entry;
import io.github.symdirect.cli.input.format.array.Shards;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.LongAdder;

/** Carries out a plan: writes each file of the model, tensor by tensor. */
final class ModelWriter {
    private final Plan plan;
    private final Report report;
    private final Workers workers;
    private final StatusLine status;
    private final LongAdder done = new LongAdder();
    private final long total;

    ModelWriter(Plan plan, Report report, Workers workers, StatusLine status) {
        this.plan = plan;
        this.report = report;
        this.workers = workers;
        this.status = status;
        total = plan.chosen().stream()
                .mapToLong(name -> plan.layout(name).size())
                .sum();
    }

    void write(OutputFile output) {
        output.writeChannel(channel -> write(plan.model.archive, channel));
    }

    void write(OutputFolder output) {
        Map<Path, OutputFile.Content<FileChannel>> files = new LinkedHashMap<>();
        Path name = plan.model.path().getFileName();
        Shards shards = plan.model.shards();
        if (shards == null) {
            files.put(name, channel -> write(plan.model.archive, channel));
        } else {
            shards.byName().forEach((path, shard) -> files.put(path, channel -> write(shard, channel)));
            byte[] index = (Json.line(index(shards)) + "\n").getBytes(UTF_8);
            files.put(name, channel -> Channels.newOutputStream(channel).write(index));
        }
        output.write(files);
    }

    private Map<String, Object> index(Shards shards) {
        Map<String, String> weightMap = new TreeMap<>();
        long bytes = 0;
        for (Map.Entry<Path, Archive> shard : shards.byName().entrySet()) {
            for (Map.Entry<String, Entry> tensor :
                    plan.outputOf(shard.getValue()).entrySet()) {
                weightMap.put(tensor.getKey(), shard.getKey().toString().replace('\\', '/'));
                bytes += tensor.getValue().bytes();
            }
        }
        Map<String, Object> metadata = new LinkedHashMap<>(shards.indexMetadata());
        metadata.put("total_size", bytes);
        return new TreeMap<>(Map.of("metadata", metadata, "weight_map", weightMap));
    }

    private void write(Archive file, FileChannel channel) throws IOException {
        try {
            SafetensorsWriter writer = new SafetensorsWriter(channel, plan.outputOf(file), plan.metadataOf(file));
            for (String name : file.names()) {
                status.show(() -> 100 * done.sum() / total + "% done, at " + name);
                if (plan.isChosen(name)) {
                    report.add(name, plan.model.about(name, () -> quantize(name, writer)));
                } else {
                    plan.model.about(name, () -> copy(name, writer));
                }
            }
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    private Errors quantize(String name, SafetensorsWriter writer) throws IOException {
        Map<Part, Entry> parts = plan.parts(name);
        TensorQuantizer.Sink sink = (part, index, elements) -> {
            ElementType type = Objects.requireNonNull(parts.get(part)).type();
            writer.write(name + part.suffix, index * Objects.requireNonNull(type).bytes, elements);
        };
        return new TensorQuantizer(
                        plan.model.archive.open(name), plan.importance(name), plan.scheme, workers, sink, done)
                .run();
    }

    private String copy(String name, SafetensorsWriter writer) throws IOException {
        plan.model.archive.openStored(name).copyTo((bytes, offset) -> writer.write(name, offset, bytes));
        return name;
    }
}
