package io.github.symdirect.cli.input.workbook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.symdirect.cli.common.Failures;
import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.bytes.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * What the sheets of an .xlsx file share: their names, the strings and the formats. The fastexcel library is not used
 * here: it refuses ISO dates, and it rewrites every formula, which fails on some and takes quadratic time on others.
 */
final class Workbook {
    /** {@code part} is the sheet's file in the archive. */
    record Sheet(String name, boolean isVisible, String part) {}

    private record Relationship(String id, String type, String part) {}

    final List<Sheet> sheets = new ArrayList<>();

    private final Path file;
    /** The archive's entries, by their names in lower case. */
    private final Map<String, String> entries = new HashMap<>();

    private final List<String> strings = new ArrayList<>();
    private final BitSet dateStyles = new BitSet();
    private boolean countsFrom1904;

    Workbook(Path file) {
        this.file = file;
        try (ZipFile zip = openArchive()) {
            checkEntries(zip);
            String main = find(relationships(zip, ""), "/officeDocument", "xl/workbook.xml");
            if (main.endsWith(".bin")) {
                throw new IllegalArgumentException("it is a binary .xlsb workbook; save it as .xlsx");
            }
            if (!entries.containsKey(key(main))) {
                throw new IllegalArgumentException(
                        "it is a zip archive with no workbook in it; unpack it, or save it as .xlsx or CSV");
            }
            List<Relationship> parts = relationships(zip, main);
            readSheets(zip, main, parts);
            readStrings(zip, find(parts, "/sharedStrings", "xl/sharedStrings.xml"));
            readStyles(zip, find(parts, "/styles", "xl/styles.xml"));
        } catch (IOException | XMLStreamException | NumberFormatException e) {
            throw unreadable(e);
        }
    }

    static IllegalArgumentException unreadable(Exception cause) {
        return new IllegalArgumentException(
                "it cannot be read as an .xlsx workbook ("
                        + Failures.reason(cause).replaceAll("\\s+", " ")
                        + "); save it again as an ordinary Excel workbook, or as CSV",
                cause);
    }

    ZipFile openArchive() throws IOException {
        return new ZipFile(file.toFile(), ISO_8859_1);
    }

    XmlPart open(ZipFile zip, String part) throws IOException, XMLStreamException {
        String name = entries.get(key(part));
        if (name == null) {
            throw new ZipException("it lacks " + Wording.quote(part));
        }
        return new XmlPart(zip.getInputStream(zip.getEntry(name)));
    }

    String string(int index) throws XMLStreamException {
        if (index < 0 || index >= strings.size()) {
            throw new XMLStreamException("it has no shared string " + index);
        }
        return strings.get(index);
    }

    /** Returns a number as ISO text if its style is that of a date, and otherwise null. */
    @Nullable
    String asDate(double number, int style) {
        return style >= 0 && dateStyles.get(style) ? Dates.text(number, countsFrom1904) : null;
    }

    /** The sizes that a zip file declares allow a quick refusal, but only unpacking it shows that they are true. */
    private void checkEntries(ZipFile zip) throws IOException {
        long packed = Files.size(file);
        Limits.checkUnpacked(packed, zip.stream().mapToLong(ZipEntry::getSize).sum());
        long unpacked = 0;
        byte[] buffer = new byte[1 << 16];
        for (ZipEntry entry : Collections.list(zip.entries())) {
            entries.put(key(entry.getName()), entry.getName());
            CRC32 crc = new CRC32();
            try (InputStream in = zip.getInputStream(entry)) {
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    crc.update(buffer, 0, count);
                    unpacked += count;
                    Limits.checkUnpacked(packed, unpacked);
                }
            }
            if (crc.getValue() != entry.getCrc()) {
                throw new ZipException(Wording.quote(entry.getName()) + " is damaged");
            }
        }
    }

    /** Returns the parts that a part refers to; the empty name stands for the archive. */
    private List<Relationship> relationships(ZipFile zip, String part) throws IOException, XMLStreamException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        List<Relationship> found = new ArrayList<>();
        if (entries.containsKey(key(list))) {
            try (XmlPart xml = open(zip, list)) {
                while (xml.find("Relationship", "")) {
                    String target = xml.attribute("Target");
                    String path = target.startsWith("/") ? target.substring(1) : folder + target;
                    found.add(new Relationship(
                            xml.attribute("Id"),
                            xml.attribute("Type"),
                            path.replaceFirst("[^/]+/\\.\\./|(?<![^/])\\./", "")));
                }
            }
        }
        return found;
    }

    private void readSheets(ZipFile zip, String main, List<Relationship> parts) throws IOException, XMLStreamException {
        Map<String, String> partOfId = new HashMap<>();
        parts.forEach(each -> partOfId.put(each.id, each.part));
        try (XmlPart xml = open(zip, main)) {
            for (String name = xml.nextIn(""); name != null; name = xml.nextIn("")) {
                if (name.equals("workbookPr")) {
                    countsFrom1904 |= xml.attribute("date1904").matches("1|true");
                } else if (name.equals("sheet")) {
                    sheets.add(new Sheet(
                            xml.attribute("name"),
                            xml.attribute("state").matches("|visible"),
                            partOfId.getOrDefault(xml.attribute("id"), "")));
                }
            }
        }
    }

    private void readStrings(ZipFile zip, String part) throws IOException, XMLStreamException {
        if (entries.containsKey(key(part))) {
            try (XmlPart xml = open(zip, part)) {
                while (xml.find("si", "")) {
                    strings.add(xml.richText());
                }
            }
        }
    }

    private void readStyles(ZipFile zip, String part) throws IOException, XMLStreamException {
        if (!entries.containsKey(key(part))) {
            return;
        }
        Map<Integer, Boolean> isDate = new HashMap<>();
        try (XmlPart xml = open(zip, part)) {
            for (String name = xml.nextIn(""); name != null && !name.equals("cellXfs"); name = xml.nextIn("")) {
                if (name.equals("numFmt")) {
                    isDate.put(formatId(xml), Dates.isDateFormat(formatId(xml), xml.attribute("formatCode")));
                }
            }
            for (int style = 0; xml.find("xf", "cellXfs"); style++) {
                dateStyles.set(style, isDate.computeIfAbsent(formatId(xml), id -> Dates.isDateFormat(id, null)));
            }
        }
    }

    private static int formatId(XmlPart xml) {
        String id = xml.attribute("numFmtId");
        return id.isEmpty() ? 0 : Integer.parseInt(id);
    }

    private static String find(List<Relationship> parts, String type, String usual) {
        return parts.stream()
                .filter(each -> each.type.endsWith(type))
                .map(Relationship::part)
                .findFirst()
                .orElse(usual);
    }

    private static String key(String part) {
        return part.replace('\\', '/').toLowerCase(Locale.ROOT);
    }
}
