package io.github.symdirect.cli.input.workbook;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Walks through the elements of an XML file by their local names, which are the same in ordinary and Strict workbooks. */
final class XmlPart implements AutoCloseable {
    private final InputStream in;
    private final XMLStreamReader xml;

    XmlPart(InputStream in) throws XMLStreamException {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        this.in = in;
        xml = factory.createXMLStreamReader(in);
    }

    /** Moves to the next element and returns its name, or returns null at the end of {@code parent} or of the file. */
    @Nullable
    String nextIn(String parent) throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                return xml.getLocalName();
            }
            if (event == XMLStreamConstants.END_ELEMENT && xml.getLocalName().equals(parent)) {
                break;
            }
        }
        return null;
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

    String text() throws XMLStreamException {
        return xml.getElementText();
    }

    /** Returns the text of the current element, which may come in several runs. Phonetic guides are left out. */
    String richText() throws XMLStreamException {
        String parent = xml.getLocalName();
        StringBuilder text = new StringBuilder();
        for (String name = nextIn(parent); name != null; name = nextIn(parent)) {
            if (name.equals("t")) {
                text.append(text());
            } else if (name.equals("rPh")) {
                find("", "rPh");
            }
        }
        return text.toString();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
