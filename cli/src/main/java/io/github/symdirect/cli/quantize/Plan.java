package io.github.symdirect.cli.quantize;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.common.Numbers;
import io.github.symdirect.cli.common.StatusLine;
import io.github.symdirect.cli.input.format.array.Archive;
import io.github.symdirect.cli.input.format.array.ArrayWeights;
import io.github.symdirect.cli.input.format.array.Entry;
import io.github.symdirect.cli.input.format.array.Safetensors;
import io.github.symdirect.cli.input.format.array.Tensor;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What becomes of each tensor of a model. It finds every fault of the input before the long work starts. */
final class Plan {
    private static final String FORMAT_KEY = "symdirect_format";
    private static final String FORMAT = "1";
    private static final String GROUP_SIZE_KEY = "symdirect_group_size";

    final TensorFile model;
    final Scheme scheme;
    private final @Nullable TensorFile weights;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final Set<String> chosen;

    /** Checks what the headers can tell. */
    Plan(TensorFile model, @Nullable TensorFile weights, TensorChoice choice, Scheme scheme) {
        this.model = model;
        this.weights = weights;
        this.scheme = scheme;
        if (model.files().stream().anyMatch(file -> file.metadata().containsKey(FORMAT_KEY))) {
            throw model.refusal("it is quantised already; give the original model");
        }
        model.archive.names().forEach(name -> entries.put(name, model.entry(name)));
        chosen = choice.choose(entries, model);
        checkNames();
        if (weights != null) {
            checkShapes(weights);
        }
    }

    /** Reads all values and weights once, which takes a small share of the time that quantising them does. */
    void checkValues(Workers workers, StatusLine status) {
        for (String name : entries.keySet()) {
            status.show(() -> "checking " + name);
            model.about(name, () -> {
                Tensor tensor = model.archive.openStored(name);
                if (isChosen(name)) {
                    checkRange(tensor, -Float.MAX_VALUE, "; correct it, or copy the tensor with --exclude", workers);
                }
                return name;
            });
            if (weights != null && isChosen(name)) {
                weights.about(name, () -> {
                    Tensor tensor = weights.archive.open(weightsName(weights, name));
                    checkRange(tensor, 0, "; give finite weights of 0 or more", workers);
                    return name;
                });
            }
        }
    }

    Set<String> chosen() {
        return chosen;
    }

    boolean isChosen(String name) {
        return chosen.contains(name);
    }

    Layout layout(String name) {
        return new Layout(entry(name).shape(), scheme);
    }

    Map<Part, Entry> parts(String name) {
        return isChosen(name) ? Part.of(entry(name), scheme) : Map.of(Part.VALUES, entry(name));
    }

    /** Returns the tensors that are written for one file of the model. */
    Map<String, Entry> outputOf(Archive file) {
        Map<String, Entry> output = new LinkedHashMap<>();
        for (String name : file.names()) {
            parts(name).forEach((part, entry) -> output.put(name + part.suffix, entry));
        }
        return output;
    }

    /** A dense file gets no keys of ours: it is an ordinary model, and some loaders are strict about metadata. */
    Map<String, String> metadataOf(Archive file) {
        Map<String, String> metadata = new LinkedHashMap<>(file.metadata());
        if (!scheme.dense) {
            metadata.put(FORMAT_KEY, FORMAT);
            if (scheme.groupSize != null) {
                metadata.put(GROUP_SIZE_KEY, scheme.groupSize.toString());
            }
        }
        return metadata;
    }

    /** Returns a chosen tensor's importance, which the caller closes, or null if none was given. */
    @Nullable
    Importance importance(String name) throws IOException {
        return weights == null
                ? null
                : new Importance(weights.archive.open(weightsName(weights, name)), layout(name).rowLength);
    }

    private Entry entry(String name) {
        return Objects.requireNonNull(entries.get(name));
    }

    /** A reader would take a copied NAME.scales for the scales of NAME, so that name is refused even without groups. */
    private void checkNames() {
        if (entries.containsKey(Safetensors.METADATA)) {
            throw model.refusal("safetensors allows no tensor named " + Safetensors.METADATA + "; rename it");
        }
        for (String name : scheme.dense ? Set.<String>of() : chosen) {
            for (Part part : List.of(Part.CODES, Part.CODEBOOK, Part.SCALES)) {
                String taken = name + part.suffix;
                if (entries.containsKey(taken) && !isChosen(taken)) {
                    throw model.refusal(
                            "tensor " + TensorFile.quote(name) + " needs the name " + TensorFile.quote(taken)
                                    + ", which another tensor has; leave it out with --exclude, or give --dense");
                }
            }
        }
    }

    private void checkShapes(TensorFile given) {
        if (given.isUnnamed && chosen.size() > 1) {
            throw given.refusal("an .npy file holds the weights of one tensor, but " + chosen.size()
                    + " are quantised; give an .npz or safetensors file with their names");
        }
        Set<String> names = new HashSet<>(given.archive.names());
        for (String name : chosen) {
            if (!names.contains(weightsName(given, name))) {
                throw given.refusal("the weights of tensor " + TensorFile.quote(name)
                        + " are missing; add them under that name, or leave the tensor out with --exclude");
            }
            List<Long> shape = entry(name).shape();
            List<Long> ofWeights = given.entry(weightsName(given, name)).shape();
            if (!ArrayWeights.fits(ofWeights, shape)) {
                throw given.refusal("the weights of tensor " + TensorFile.quote(name) + " have the shape "
                        + Entry.describe(ofWeights)
                        + "; give them its shape, " + Entry.describe(shape)
                        + (shape.size() < 2
                                ? ""
                                : ", or that of one row, " + Entry.describe(shape.subList(1, shape.size()))));
            }
        }
    }

    private static String weightsName(TensorFile given, String name) {
        return given.isUnnamed ? given.archive.names().get(0) : name;
    }

    /** Levels and scales are float32, and within its range no weighted sum of squares overflows a double. */
    private static void checkRange(Tensor tensor, double low, String advice, Workers workers) {
        long index = tensor.firstOutside(low, Float.MAX_VALUE, workers);
        if (index >= 0) {
            double value = tensor.load(index, 1)[0];
            String fault = Double.isNaN(value)
                    ? "NaN"
                    : Double.isInfinite(value)
                            ? "infinite"
                            : Numbers.exact(value)
                                    + (Math.abs(value) > Float.MAX_VALUE
                                            ? ", beyond the range of float32"
                                            : ", which is negative");
            throw new IllegalArgumentException("element " + tensor.subscript(index) + " is " + fault + advice);
        }
    }
}
