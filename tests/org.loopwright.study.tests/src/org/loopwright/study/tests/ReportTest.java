package org.loopwright.study.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.study.tests.Studies.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.study.Report;
import org.loopwright.study.Results;
import org.w3c.dom.Document;

class ReportTest {
    private static final String HOSTILE = "=1+1 </td><script>alert('x')</script> & \"q\"";

    @TempDir
    Path folder;

    private Results results() throws IOException {
        String name = HOSTILE.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
        return Studies.of(folder, "", "<requirement name=\"" + name + "\" signal='m.y' high='6'/>")
                .vary("m.a=uniform(1, 3)", "m.k=uniform(-0.5, 4)")
                .runs(30)
                .run();
    }

    @Test
    void theReportStandsAloneAndTheUsersTextStaysText() throws Exception {
        Results results = results();
        Path file = folder.resolve("study.html");
        Report.write(results, "my loop's.loop", file, () -> false);

        Document page =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
        assertEquals(0, page.getElementsByTagName("script").getLength());
        assertEquals(2, page.getElementsByTagName("img").getLength());
        assertEquals(
                1,
                ((org.w3c.dom.Element) page.getElementsByTagName("figure").item(0))
                        .getElementsByTagName("svg")
                        .getLength());
        assertContains(
                page.getDocumentElement().getTextContent(),
                HOSTILE,
                results.verdict(),
                results.passRates().get(0).confidence(),
                results.describe(results.worst().orElseThrow()),
                "out of range",
                "loopwright simulate 'my loop'\\''s.loop' --set m.a=");
        String html = Files.readString(file);
        Matcher links = Pattern.compile("(?:src|href)=\"([^\"]{1,40})").matcher(html);
        assertTrue(links.results()
                .allMatch(link -> link.group(1).startsWith("data:image/png")
                        || html.contains("id=\"" + link.group(1).substring(1) + "\"")));
        assertContains(html, "href=\"#worst\"");
    }

    @Test
    void theUsersTextIsNoFormulaInTheTable() throws IOException {
        assertContains(Studies.csv(results()).lines().findFirst().orElseThrow(), ",\"'=1+1 </td>");
    }

    @Test
    void aStoppedReportLeavesTheFileAsItWas() throws IOException {
        Path file = Files.writeString(folder.resolve("study.html"), "earlier");
        Report.write(results(), "m.loop", file, () -> true);
        assertEquals("earlier", Files.readString(file));
    }
}
