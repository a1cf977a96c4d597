package org.loopwright.study.internal;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.Base64;
import java.util.List;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Charts;
import org.loopwright.charts.Panel;

/** A page under way. All that is passed as text stays text; tags, styles and anchors are the caller's own words. */
public final class Html {
    private static final int CHART_WIDTH = 1120;
    private static final int PANEL_HEIGHT = 190;
    private static final String STYLE = """
            body { font: 15px/1.45 system-ui, sans-serif; color: #1c232c; background: #fff; max-width: 1120px; margin: 2em auto; padding: 0 1em }
            h1 { font-size: 1.6em; margin-bottom: .4em } h2 { font-size: 1.2em; margin-top: 1.8em; border-bottom: 1px solid #d5dae1 }
            .verdict { font-size: 1.15em; font-weight: 600; padding: .5em .8em; border-left: 5px solid; background: #f4f6f9 }
            .good { color: #16783a } .bad { color: #c41e1e } .note { color: #5c6672; font-size: .9em }
            nav a { margin-right: 1.2em } a { color: #125cb2 }
            dl { display: grid; grid-template-columns: max-content 1fr; gap: .3em 1.2em } dt { color: #5c6672 }
            dd { margin: 0; white-space: pre-line } code { font-size: .85em; overflow-wrap: anywhere }
            table { border-collapse: collapse } th { text-align: left; vertical-align: bottom; background: #ecf0f5 }
            th, td { padding: .25em .7em; border-bottom: 1px solid #e3e7ec } td { vertical-align: top }
            .number { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap } .long { min-width: 28em }
            section { overflow: auto; max-height: 80vh; font-size: .9em } section th { position: sticky; top: 0 }
            .bar { display: inline-block; height: .8em; margin-right: .5em; background: #0072b2 }
            figure { margin: 0 } img, svg { max-width: 100%; height: auto }
            @media print { section { max-height: none } nav { display: none } }
            """;

    private final StringBuilder body = new StringBuilder();

    public static String escape(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n]]", " ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    public Html open(String tag) {
        return markup("<" + tag + ">");
    }

    public Html close(String tag) {
        return markup("</" + tag + ">" + (tag.equals("td") ? "" : "\n"));
    }

    public Html text(String text) {
        return markup(escape(text));
    }

    /** Taken as it is. */
    public Html markup(String html) {
        body.append(html);
        return this;
    }

    /** @param style its classes, or empty */
    public Html element(String tag, String style, String text) {
        return markup("<" + tag + (style.isBlank() ? "" : " class=\"" + style.strip() + "\"") + ">")
                .text(text)
                .close(tag);
    }

    public Html heading(String anchor, String text) {
        return markup("<h2 id=\"" + anchor + "\">").text(text).close("h2");
    }

    public Html link(String anchor, String text) {
        return markup("<a href=\"#" + anchor + "\">").text(text).close("a");
    }

    /** A table's first row. */
    public Html headings(List<String> texts) {
        open("tr");
        texts.forEach(text -> element("th", "", text));
        return close("tr");
    }

    /** @param share from 0 to 1 */
    public Html bar(double share) {
        return markup("<span class=\"bar\" style=\"width:" + Math.round(140 * share) + "px\"></span>");
    }

    /** In one or two columns, at twice the screen's resolution. */
    public void chart(Chart chart, String description) {
        List<Panel> panels = chart.panels();
        int columns = panels.size() > 3 ? 2 : 1;
        int rows = Math.max(1, (panels.size() + columns - 1) / columns);
        int height = 22 + rows * (rows == 1 ? 300 : PANEL_HEIGHT);
        BufferedImage image = new BufferedImage(2 * CHART_WIDTH, 2 * height, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(2, 2);
        graphics.setBackground(java.awt.Color.WHITE);
        graphics.clearRect(0, 0, CHART_WIDTH, height);
        for (int first = 0; first < panels.size(); first += rows) {
            List<Panel> column = panels.subList(first, Math.min(panels.size(), first + rows));
            Charts.paint(
                    graphics,
                    new Chart("", chart.endSeconds(), column),
                    CHART_WIDTH / columns,
                    22 + (height - 22) / rows * column.size());
            graphics.translate(CHART_WIDTH / columns, 0);
        }
        graphics.dispose();
        markup("<img width=\"" + CHART_WIDTH + "\" height=\"" + height + "\" alt=\"" + escape(description)
                + "\" src=\"data:image/png;base64," + Base64.getEncoder().encodeToString(Charts.png(image)) + "\"/>\n");
    }

    /** It is also well-formed XML. Its policy lets a browser load and run nothing. */
    public String document(String title) {
        return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"/>\n"
                + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\"/>\n"
                + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"/>\n"
                + "<title>" + escape(title) + "</title>\n<style>\n" + STYLE + "</style></head>\n<body>\n" + body
                + "</body></html>\n";
    }
}
