package org.loopwright.tables;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.loopwright.base.AtomicFile;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;

/** Writes small tables whole. A cell that is a {@link Number} is written as one; any other stays text in a spreadsheet. */
public final class SheetWriter {
    private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
    private static final String MAIN = " xmlns=\"" + SCHEMAS + "spreadsheetml/2006/main\"";
    private static final String RELATIONS = SCHEMAS + "officeDocument/2006/relationships";
    private static final Pattern FORMULA = Pattern.compile("\\s*[-=+@]");
    private static final Pattern SPECIAL = Pattern.compile("[,;\"\\t\\r\\n]");
    private static final Pattern NOT_XML =
            Pattern.compile("[\\x00-\\x08\\x0b-\\x1f\\ufffe\\uffff]|_(?=x\\p{XDigit}{4}_)");

    private SheetWriter() {}

    /** A text as one cell of CSV: quoted as RFC 4180 says, and marked where a spreadsheet would see a formula. */
    public static String csvCell(String text) {
        String safe = FORMULA.matcher(text).lookingAt() ? "'" + text : text;
        return SPECIAL.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }

    /** One row of CSV, with its line end. */
    public static String csvLine(List<?> row) {
        var line = new StringJoiner(",", "", "\n");
        for (Object cell : row) {
            line.add(cell instanceof Number number ? unmistakable(number) : csvCell(String.valueOf(cell)));
        }
        return line.toString();
    }

    /**
     * As xlsx if the file's name ends so, and else as CSV. Leaves the file as it was if anything fails.
     *
     * @throws InputException if it cannot be written
     */
    public static void write(List<? extends List<?>> rows, Path file) {
        try {
            AtomicFile.write(file, file.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx") ? xlsx(rows) : csv(rows));
        } catch (IOException e) {
            throw new InputException(AtomicFile.explain(file, e));
        }
    }

    /** Excel needs a byte-order mark to see UTF-8. Scripts trip over one, so plain ASCII gets none. */
    private static byte[] csv(List<? extends List<?>> rows) {
        var text = new StringBuilder();
        rows.forEach(row -> text.append(csvLine(row)));
        return ((text.chars().allMatch(c -> c < 128) ? "" : "\ufeff") + text).getBytes(StandardCharsets.UTF_8);
    }

    /** A fourth decimal keeps 1.013 from being taken for grouped thousands. */
    private static String unmistakable(Number number) {
        String text = Numbers.format(number.doubleValue(), 15);
        return text.matches("-?[1-9]\\d{0,2}\\.\\d{3}") ? text + "0" : text;
    }

    private static byte[] xlsx(List<? extends List<?>> rows) throws IOException {
        String type = "\" ContentType=\"application/vnd.openxmlformats-officedocument.spreadsheetml.";
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            part(
                    zip,
                    "[Content_Types].xml",
                    "<Types xmlns=\"" + SCHEMAS + "package/2006/content-types\">"
                            + "<Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
                            + "<Override PartName=\"/xl/workbook.xml" + type + "sheet.main+xml\"/>"
                            + "<Override PartName=\"/xl/worksheets/sheet1.xml" + type + "worksheet+xml\"/></Types>");
            part(zip, "_rels/.rels", relation("officeDocument", "xl/workbook.xml"));
            part(
                    zip,
                    "xl/workbook.xml",
                    "<workbook" + MAIN + " xmlns:r=\"" + RELATIONS
                            + "\"><sheets><sheet name=\"Sheet1\" sheetId=\"1\" r:id=\"rId1\"/></sheets></workbook>");
            part(zip, "xl/_rels/workbook.xml.rels", relation("worksheet", "worksheets/sheet1.xml"));
            part(zip, "xl/worksheets/sheet1.xml", worksheet(rows));
        }
        return bytes.toByteArray();
    }

    private static String relation(String type, String target) {
        return "<Relationships xmlns=\"" + SCHEMAS + "package/2006/relationships\"><Relationship Id=\"rId1\" Type=\""
                + RELATIONS + "/" + type + "\" Target=\"" + target + "\"/></Relationships>";
    }

    private static void part(ZipOutputStream zip, String name, String xml) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n" + xml)
                .getBytes(StandardCharsets.UTF_8));
    }

    private static String worksheet(List<? extends List<?>> rows) {
        var xml = new StringBuilder(
                "<worksheet" + MAIN + "><sheetFormatPr defaultColWidth=\"24\" defaultRowHeight=\"15\"/><sheetData>");
        for (int r = 1; r <= rows.size(); r++) {
            xml.append("<row r=\"" + r + "\">");
            int column = 0;
            for (Object cell : rows.get(r - 1)) {
                String start = "<c r=\"" + letters(column++) + r;
                if (cell instanceof Number number && Double.isFinite(number.doubleValue())) {
                    xml.append(start + "\"><v>" + number.doubleValue() + "</v></c>");
                } else if (!"".equals(cell)) {
                    xml.append(start + "\" t=\"inlineStr\"><is><t xml:space=\"preserve\">"
                            + escape(String.valueOf(cell)) + "</t></is></c>");
                }
            }
            xml.append("</row>");
        }
        return xml + "</sheetData></worksheet>";
    }

    private static String letters(int column) {
        return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
    }

    private static String escape(String text) {
        return NOT_XML.matcher(text)
                .replaceAll(found -> String.format(
                        Locale.ROOT, "_x%04X_", (int) found.group().charAt(0)))
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }
}
