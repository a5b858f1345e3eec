package io.github.symdirect.cli.input.format.workbook;

import io.github.symdirect.cli.common.Failures;
import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.bytes.ZipArchive;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipException;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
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

    private final ZipArchive zip;
    /** The archive's members, by their names in lower case. */
    private final Map<String, ZipArchiveEntry> entries = new HashMap<>();

    private final List<String> strings = new ArrayList<>();
    private final BitSet dateStyles = new BitSet();
    private boolean countsFrom1904;
    /** Whether the program that wrote the file asks for all formulas to be calculated when it is opened. */
    private boolean awaitsCalculation;

    Workbook(ZipArchive zip) {
        this.zip = zip;
        try {
            checkEntries();
            String main = find(relationships(""), "/officeDocument", "xl/workbook.xml");
            if (main.endsWith(".bin")) {
                throw new IllegalArgumentException("it is a binary .xlsb workbook; save it as .xlsx");
            }
            if (!entries.containsKey(key(main))) {
                throw new IllegalArgumentException(
                        "it is a zip archive with no workbook in it; unpack it, or save it as .xlsx or CSV");
            }
            List<Relationship> parts = relationships(main);
            readSheets(main, parts);
            readStrings(find(parts, "/sharedStrings", "xl/sharedStrings.xml"));
            readStyles(find(parts, "/styles", "xl/styles.xml"));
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

    XmlPart open(String part) throws IOException, XMLStreamException {
        ZipArchiveEntry member = entries.get(key(part));
        if (member == null) {
            throw new ZipException("it lacks " + Wording.quote(part));
        }
        return new XmlPart(zip.open(member));
    }

    String string(int index) throws XMLStreamException {
        if (index < 0 || index >= strings.size()) {
            throw new XMLStreamException("it has no shared string " + index);
        }
        return strings.get(index);
    }

    boolean awaitsCalculation() {
        return awaitsCalculation;
    }

    /** XlsxWriter calculates nothing: it stores 0 for every formula, and asks the spreadsheet to calculate them. */
    boolean hasDummyResults(int sheet) throws IOException, XMLStreamException {
        if (!awaitsCalculation) {
            return false;
        }
        try (XmlPart xml = open(sheets.get(sheet).part())) {
            while (xml.find("f", "sheetData")) {
                if (xml.find("v", "c") && !xml.text().matches("0?")) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns a number as ISO text if its style is that of a date, and otherwise null. */
    @Nullable
    String asDate(double number, int style) {
        return style >= 0 && dateStyles.get(style) ? Dates.text(number, countsFrom1904) : null;
    }

    /** The sizes that a zip file declares allow a quick refusal, but only unpacking it shows that they are true. */
    private void checkEntries() throws IOException {
        List<ZipArchiveEntry> members = zip.members();
        Limits.checkUnpacked(
                zip.size, members.stream().mapToLong(ZipArchiveEntry::getSize).sum());
        for (ZipArchiveEntry member : members) {
            entries.put(key(member.getName()), member);
            try (InputStream in = zip.open(member)) {
                in.transferTo(OutputStream.nullOutputStream());
            }
        }
    }

    /** Returns the parts that a part refers to; the empty name stands for the archive. */
    private List<Relationship> relationships(String part) throws IOException, XMLStreamException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        List<Relationship> found = new ArrayList<>();
        if (entries.containsKey(key(list))) {
            try (XmlPart xml = open(list)) {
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

    private void readSheets(String main, List<Relationship> parts) throws IOException, XMLStreamException {
        Map<String, String> partOfId = new HashMap<>();
        parts.forEach(each -> partOfId.put(each.id, each.part));
        try (XmlPart xml = open(main)) {
            for (String name = xml.nextIn(""); name != null; name = xml.nextIn("")) {
                if (name.equals("workbookPr")) {
                    countsFrom1904 |= xml.attribute("date1904").matches("1|true");
                } else if (name.equals("calcPr")) {
                    awaitsCalculation = xml.attribute("fullCalcOnLoad").matches("1|true");
                } else if (name.equals("sheet")) {
                    sheets.add(new Sheet(
                            xml.attribute("name"),
                            xml.attribute("state").matches("|visible"),
                            partOfId.getOrDefault(xml.attribute("id"), "")));
                }
            }
        }
    }

    private void readStrings(String part) throws IOException, XMLStreamException {
        if (entries.containsKey(key(part))) {
            try (XmlPart xml = open(part)) {
                while (xml.find("si", "")) {
                    strings.add(xml.richText());
                }
            }
        }
    }

    private void readStyles(String part) throws IOException, XMLStreamException {
        if (!entries.containsKey(key(part))) {
            return;
        }
        Map<Integer, Boolean> isDate = new HashMap<>();
        try (XmlPart xml = open(part)) {
            for (String name = xml.nextIn(""); name != null && !name.equals("cellXfs"); name = xml.nextIn("")) {
                if (name.equals("numFmt")) {
                    isDate.put(
                            xml.number("numFmtId"),
                            Dates.isDateFormat(xml.number("numFmtId"), xml.attribute("formatCode")));
                }
            }
            for (int style = 0; xml.find("xf", "cellXfs"); style++) {
                dateStyles.set(
                        style, isDate.computeIfAbsent(xml.number("numFmtId"), id -> Dates.isDateFormat(id, null)));
            }
        }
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
