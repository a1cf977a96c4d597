package org.loopwright.tables;

import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;
import org.loopwright.base.Numbers;

/** What a workbook's number means, by the format in which it is shown. */
enum CellFormat {
    NUMBER,
    PERCENT,
    DATE,
    TIME;

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^\\]]*]|general");
    private static final int LAST_DAY = 2_958_465;

    /** The formats that ECMA-376 numbers itself. */
    static CellFormat builtIn(int id) {
        if (id == 9 || id == 10) {
            return PERCENT;
        }
        if (id >= 18 && id <= 21 || id >= 45 && id <= 47) {
            return TIME;
        }
        return id >= 14 && id <= 22 || id >= 27 && id <= 36 || id >= 50 && id <= 58 ? DATE : NUMBER;
    }

    static CellFormat of(String code) {
        String letters = LITERALS.matcher(
                        code.substring(0, Math.min(code.length(), 255)).toLowerCase(Locale.ROOT))
                .replaceAll("");
        if (letters.contains("y") || letters.contains("d")) {
            return DATE;
        }
        if (letters.contains("h") || letters.contains("s")) {
            return TIME;
        }
        return letters.contains("%") ? PERCENT : NUMBER;
    }

    boolean showsNumber(double value) {
        return this == NUMBER || this == PERCENT || value < 0 || value > LAST_DAY;
    }

    /** A spreadsheet keeps 15 digits, and shows times to a millisecond. */
    String text(double value, LocalDate dayZero) {
        if (showsNumber(value)) {
            return Numbers.format(this == PERCENT ? value * 100 : value, 15);
        }
        Duration span = Duration.ofMillis(Math.round(value * 86_400_000));
        // A time of day may be shown of a full date, which is then kept.
        if (value >= (this == DATE ? 1 : 10_000)) {
            return dayZero.atStartOfDay().plus(span).format(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
        }
        return String.format(
                Locale.ROOT,
                "%d:%02d:%02d.%03d",
                span.toHours(),
                span.toMinutesPart(),
                span.toSecondsPart(),
                span.toMillisPart());
    }
}
