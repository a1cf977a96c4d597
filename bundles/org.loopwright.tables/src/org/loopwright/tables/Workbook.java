package org.loopwright.tables;

import static org.loopwright.tables.Archive.attribute;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;

/** Reads the values of an xlsx file (ECMA-376). Formulas give the value that was saved with them. */
final class Workbook {
    static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final int MOST_SHEETS = 1000;

    private final Archive archive;
    private final List<String> strings = new ArrayList<>();
    private final List<CellFormat> styles = new ArrayList<>();
    private LocalDate dayZero = DAY_ZERO;
    private long cellCount;

    private final List<SheetRow> rows = new ArrayList<>();
    private final List<String> cells = new ArrayList<>();
    private BitSet numeric = new BitSet();
    private int rowNumber;
    private int column;

    private Workbook(Archive archive) {
        this.archive = archive;
    }

    static List<Sheet> read(byte[] bytes, String label) {
        try {
            // Only ZipFile reads the directory at the end, without which some writers' entries have no size.
            Path copy = Files.createTempFile("loopwright", ".xlsx");
            try (var zip = new ZipFile(Files.write(copy, bytes).toFile())) {
                return new Workbook(new Archive(zip, bytes.length)).sheets(label);
            } finally {
                Files.delete(copy);
            }
        } catch (IOException | XMLStreamException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new InputException("The workbook cannot be read: " + Names.quote(String.valueOf(e.getMessage()))
                    + ". Open it in a spreadsheet and save it again, as .xlsx or CSV.");
        }
    }

    private List<Sheet> sheets(String label) throws IOException, XMLStreamException {
        String book = relations("").getOrDefault("officeDocument", "xl/workbook.xml");
        Map<String, String> visible = new LinkedHashMap<>();
        boolean found = archive.visit(book, xml -> {
            if (xml.getLocalName().equals("workbookPr")
                    && attribute(xml, "date1904").matches("1|true")) {
                dayZero = LocalDate.of(1904, 1, 1);
            } else if (xml.getLocalName().equals("sheet")
                    && !attribute(xml, "state").matches("hidden|veryHidden")) {
                visible.put(attribute(xml, "id"), attribute(xml, "name"));
            }
        });
        if (!found || visible.size() > MOST_SHEETS) {
            throw new InputException("This zip file is no .xlsx workbook of at most " + MOST_SHEETS
                    + " sheets. Unpack it, or save the table as .xlsx or CSV.");
        }
        Map<String, String> parts = relations(book);
        archive.visit(parts.getOrDefault("sharedStrings", "xl/sharedStrings.xml"), xml -> {
            if (xml.getLocalName().equals("si")) {
                strings.add(content(xml));
                requireRoom(strings.size());
            }
        });
        readStyles(parts.getOrDefault("styles", "xl/styles.xml"));
        List<Sheet> sheets = new ArrayList<>();
        for (Map.Entry<String, String> sheet : visible.entrySet()) {
            rows.clear();
            rowNumber = 0;
            if (!archive.visit(parts.getOrDefault("#" + sheet.getKey(), ""), this::element)) {
                throw new IOException("a sheet is missing");
            }
            endRow();
            sheets.add(new Sheet(
                    visible.size() > 1 ? label + "[" + sheet.getValue() + "]" : label, sheet.getValue(), "", rows));
        }
        return sheets;
    }

    /** The parts that {@code part} refers to, by the last word of their type and by # and their id. */
    private Map<String, String> relations(String part) throws IOException, XMLStreamException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        Map<String, String> targets = new HashMap<>();
        archive.visit(folder + "_rels/" + part.substring(folder.length()) + ".rels", xml -> {
            if (xml.getLocalName().equals("Relationship")
                    && attribute(xml, "TargetMode").matches("|Internal")) {
                String target = URI.create("/" + folder)
                        .resolve(attribute(xml, "Target").replace(" ", "%20"))
                        .getPath();
                String path = String.valueOf(target).replaceFirst("^/", "");
                String type = attribute(xml, "Type");
                targets.put(type.substring(type.lastIndexOf('/') + 1), path);
                targets.put("#" + attribute(xml, "Id"), path);
            }
        });
        return targets;
    }

    private void readStyles(String part) throws IOException, XMLStreamException {
        Map<String, CellFormat> custom = new HashMap<>();
        archive.visit(part, xml -> {
            String id = attribute(xml, "numFmtId");
            switch (xml.getLocalName()) {
                case "numFmt" -> custom.put(id, CellFormat.of(attribute(xml, "formatCode")));
                // The entries before these belong to named styles, to which cells do not refer.
                case "cellXfs" -> styles.clear();
                case "xf" -> styles.add(custom.getOrDefault(id, CellFormat.builtIn(integer(id, 0))));
                default -> {}
            }
        });
    }

    private void element(XMLStreamReader xml) throws XMLStreamException {
        if (xml.getLocalName().equals("row")) {
            endRow();
            rowNumber = integer(attribute(xml, "r"), rowNumber + 1);
        } else if (xml.getLocalName().equals("c")) {
            cell(xml);
        }
    }

    private void cell(XMLStreamReader xml) throws XMLStreamException {
        column = columnOf(attribute(xml, "r"));
        String type = attribute(xml, "t");
        int style = integer(attribute(xml, "s"), 0);
        String text = content(xml);
        if (text.isEmpty()) {
            return;
        }
        if (type.equals("s")) {
            text = strings.get(Integer.parseInt(text));
        } else if (type.equals("b")) {
            text = text.equals("0") ? "FALSE" : "TRUE";
        } else if ((type.isEmpty() || type.equals("n")) && Decimals.isPlain(text)) {
            double value = Double.parseDouble(text);
            CellFormat format = style < styles.size() ? styles.get(style) : CellFormat.NUMBER;
            numeric.set(column, format.showsNumber(value));
            text = format.text(value, dayZero);
        }
        requireRoom(cellCount + column + 1);
        while (cells.size() <= column) {
            cells.add("");
        }
        cells.set(column, text);
    }

    private int columnOf(String reference) {
        int number = 0;
        for (int i = 0; i < Math.min(3, reference.length()) && reference.charAt(i) >= 'A'; i++) {
            number = number * 26 + Character.digit(reference.charAt(i), 36) - 9;
        }
        return number > 0 ? number - 1 : column + 1;
    }

    private void endRow() {
        var row = new SheetRow(rowNumber, cells, numeric);
        if (row.size() > 0) {
            rows.add(row);
        }
        cellCount += cells.size();
        cells.clear();
        numeric = new BitSet();
        column = -1;
    }

    /** The value or text in an element, without phonetic guides. A formula that was never calculated gives itself. */
    private static String content(XMLStreamReader xml) throws XMLStreamException {
        var text = new StringBuilder();
        String formula = "";
        boolean isPhonetic = false;
        boolean isText = attribute(xml, "t").equals("str");
        for (int depth = 1; depth > 0; ) {
            int event = xml.next();
            if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                switch (xml.getLocalName()) {
                    case "v", "t" -> {
                        String part = xml.getElementText();
                        text.append(isPhonetic ? "" : part);
                    }
                    case "f" -> formula = "=" + xml.getElementText();
                    default -> {
                        isPhonetic |= xml.getLocalName().equals("rPh");
                        depth++;
                    }
                }
            }
        }
        return text.isEmpty() && !isText ? formula : SheetRow.strip(unescape(text.toString()));
    }

    private static String unescape(String text) {
        if (!text.contains("_x")) {
            return text;
        }
        return ESCAPE.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    private static int integer(String text, int absent) {
        return text.isEmpty() ? absent : Integer.parseInt(text);
    }

    private static void requireRoom(long count) {
        if (count > Sheet.MOST_CELLS) {
            throw Sheet.tooManyCells();
        }
    }
}
