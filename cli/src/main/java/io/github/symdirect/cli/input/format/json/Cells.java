package io.github.symdirect.cli.input.format.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.github.symdirect.cli.input.row.Row;
import java.io.IOException;
import java.io.StringWriter;

/** Turns JSON values into cells. */
final class Cells {
    private Cells() {}

    /** Adds the value at which the parser stands. An array or object becomes its JSON text, which is no number. */
    static void add(JsonParser parser, Row row) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.VALUE_NULL) {
            row.addEmpty();
        } else if (token.isStructStart()) {
            row.add(compact(parser), Row.Form.QUOTED);
        } else {
            Row.Form form = token.isNumeric() ? Row.Form.TYPED : Row.Form.QUOTED;
            row.add(parser.getTextCharacters(), parser.getTextOffset(), parser.getTextLength(), form);
        }
    }

    private static String compact(JsonParser parser) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = JsonText.FACTORY.createGenerator(text)) {
            int depth = 0;
            do {
                JsonToken token = parser.currentToken();
                depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
                if (token.isNumeric()) {
                    out.writeNumber(parser.getText());
                } else {
                    out.copyCurrentEvent(parser);
                }
            } while (depth > 0 && parser.nextToken() != null);
        }
        return text.toString();
    }
}
