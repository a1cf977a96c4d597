package org.loopwright.tables.tests;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Makes xlsx files with the parts that a spreadsheet writes. Style 1 is a date, 2 a time, 3 per cent, 4 has a unit. */
final class Workbooks {
    private Workbooks() {}

    static byte[] of(String properties, String strings, String rows) throws IOException {
        return zip(Map.of(
                "xl/workbook.xml",
                "<workbook xmlns:r='r'><workbookPr " + properties
                        + "/><sheets><sheet name='Old' state='hidden' r:id='a'/>"
                        + "<sheet name='Data' r:id='b'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='b' Type='x/worksheet' Target='/xl/worksheets/two.xml'/></Relationships>",
                "xl/sharedStrings.xml",
                "<sst>" + strings + "</sst>",
                "xl/styles.xml",
                """
                <styleSheet><numFmts><numFmt numFmtId='164' formatCode='dd\\.mm\\.yyyy hh:mm'/>
                <numFmt numFmtId='165' formatCode='[Red]0.0 "days"'/></numFmts><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>
                <cellXfs><xf/><xf numFmtId='164'/><xf numFmtId='21'/><xf numFmtId='9'/><xf numFmtId='165'/></cellXfs></styleSheet>""",
                "xl/worksheets/two.xml",
                "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"));
    }

    static byte[] zip(Map<String, String> parts) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            for (var part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
