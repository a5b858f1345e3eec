package io.github.symdirect.cli.input.format.workbook;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Walks through the elements of an XML file by their local names, which are the same in ordinary and Strict workbooks. */
final class XmlPart implements AutoCloseable {
    /** How a workbook writes a character that XML cannot hold, such as a carriage return (ECMA-376, ST_Xstring). */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private static final int MAX_DEPTH = 100;

    /** Between two tags. A spreadsheet's own limit for a cell is 32,767 characters. */
    private static final int MAX_BYTES = 1 << 22;

    private final InputStream in;
    private final XMLStreamReader xml;
    private int depth;
    private long bytesSinceTag;

    XmlPart(InputStream in) throws XMLStreamException {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        this.in = in;
        xml = factory.createXMLStreamReader(new FilterInputStream(in) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int count = in.read(buffer, offset, length);
                bytesSinceTag += count;
                requireShort(bytesSinceTag);
                return count;
            }
        });
    }

    /**
     * Moves to the next element and returns its name, or returns null at the end of {@code parent} or of the file. Of
     * alternative content it takes the fallback, which is meant for readers that know no extensions.
     */
    @Nullable
    String nextIn(String parent) throws XMLStreamException {
        int skippedFrom = Integer.MAX_VALUE;
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                bytesSinceTag = 0;
                if (++depth > MAX_DEPTH) {
                    throw new XMLStreamException("its XML is nested deeper than the limit of " + MAX_DEPTH);
                }
                skippedFrom = xml.getLocalName().equals("Choice") ? Math.min(depth, skippedFrom) : skippedFrom;
                if (depth < skippedFrom) {
                    return xml.getLocalName();
                }
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                if (depth < skippedFrom && xml.getLocalName().equals(parent)) {
                    depth--;
                    break;
                }
                skippedFrom = depth-- == skippedFrom ? Integer.MAX_VALUE : skippedFrom;
            }
        }
        return null;
    }

    private static void requireShort(long length) {
        if (length > MAX_BYTES) {
            throw new IllegalArgumentException(
                    "a cell or tag of the workbook is longer than the limit of " + (MAX_BYTES >> 20) + " MB");
        }
    }

    /** Moves to the next element of that name, and returns false if {@code parent} ends first. */
    boolean find(String name, String parent) throws XMLStreamException {
        String found;
        do {
            found = nextIn(parent);
        } while (found != null && !found.equals(name));
        return found != null;
    }

    /** Returns an attribute of the current element, or empty text. */
    String attribute(String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    /** Returns an attribute that is a whole number, or 0. */
    int number(String name) {
        String text = attribute(name);
        return text.isEmpty() ? 0 : Integer.parseInt(text);
    }

    String text() throws XMLStreamException {
        depth--;
        return xml.getElementText();
    }

    /** Returns the text of the current element, which may come in several runs. Phonetic guides are left out. */
    String richText() throws XMLStreamException {
        String parent = xml.getLocalName();
        StringBuilder text = new StringBuilder();
        for (String name = nextIn(parent); name != null; name = nextIn(parent)) {
            if (name.equals("t")) {
                requireShort(text.append(text()).length());
            } else if (name.equals("rPh")) {
                find("", "rPh");
            }
        }
        return text.indexOf("_x") < 0
                ? text.toString()
                : ESCAPE.matcher(text)
                        .replaceAll(escape ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))));
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
