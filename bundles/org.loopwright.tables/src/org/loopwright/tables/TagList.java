package org.loopwright.tables;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EAttribute;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;
import org.loopwright.base.Problem;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.LoopPackage;
import org.loopwright.model.loop.Tag;

/** The table that binds signals to nodes: {@code signal,node}, and optionally {@code raw low,raw high,low,high,frozen}. */
public final class TagList {
    private enum Field {
        SIGNAL("signal", LoopPackage.Literals.TAG__SIGNAL),
        NODE("node", LoopPackage.Literals.TAG__NODE),
        RAW_LOW("raw low", LoopPackage.Literals.TAG__RAW_LOW),
        RAW_HIGH("raw high", LoopPackage.Literals.TAG__RAW_HIGH),
        LOW("low", LoopPackage.Literals.TAG__LOW),
        HIGH("high", LoopPackage.Literals.TAG__HIGH),
        FROZEN("frozen", LoopPackage.Literals.TAG__FROZEN);

        final String title;
        final EAttribute attribute;

        Field(String title, EAttribute attribute) {
            this.title = title;
            this.attribute = attribute;
        }

        boolean isNamed(String cell) {
            String key = cell.toLowerCase(Locale.ROOT).replaceAll("[\\h\\s_-]", "");
            return key.equals(title.replace(" ", "")) || this == NODE && key.matches("nodeid|address");
        }

        String of(Tag tag) {
            return Objects.toString(tag.eGet(attribute), "");
        }
    }

    private static final List<Field> SCALE = List.of(Field.RAW_LOW, Field.RAW_HIGH, Field.LOW, Field.HIGH);
    /** The full scales of common analogue cards. As a raw value, 27.648 is one of these and no fraction. */
    private static final Pattern FULL_SCALE = Pattern.compile("-?(?:4.095|16.38[34]|27.648|32.76[78]|65.535)");

    private static final Pattern TIME = Pattern.compile("([\\d.,]+)\\h*(\\p{L}*)");
    private static final Pattern CLOCK = Pattern.compile("(\\d+):(\\d\\d):(\\d\\d(?:\\.\\d+)?)");

    private final Sheet sheet;
    private final SheetRow header;
    private final List<SheetRow> rows;
    private final List<Problem> problems = new ArrayList<>();
    private final int[] columns;

    private TagList(Sheet sheet, int headerIndex) {
        this.sheet = sheet;
        header = sheet.rows().get(headerIndex);
        rows = sheet.rows().subList(headerIndex + 1, sheet.rows().size());
        columns = Arrays.stream(Field.values()).mapToInt(this::find).toArray();
    }

    /**
     * Reads CSV or xlsx. Numbers come back with a decimal point, and {@link LoopFile#locate} gives each tag's row. Whether
     * its signal and node exist is not checked.
     *
     * @throws InputException with every problem of the file
     */
    public static List<Tag> read(Path file) {
        List<Sheet> sheets = Sheet.read(file);
        for (Sheet sheet : sheets) {
            for (int i = 0; i < sheet.rows().size(); i++) {
                List<String> cells = sheet.rows().get(i).texts();
                if (cells.stream().anyMatch(Field.SIGNAL::isNamed)
                        && cells.stream().anyMatch(Field.NODE::isNamed)) {
                    return new TagList(sheet, i).tags();
                }
            }
        }
        SheetRow first = sheets.get(0).rows().get(0);
        throw new InputException(
                sheets.get(0).locate(first),
                "No row names the columns signal and node; this one has "
                        + Names.list(first.texts().stream().map(Names::quote).toList())
                        + ". Put the header signal,node above the tags.");
    }

    /**
     * Writes xlsx if the file's name ends so, and else CSV, with the optional columns that any tag uses.
     *
     * @throws InputException if the file cannot be written
     */
    public static void write(List<Tag> tags, Path file) {
        List<Field> fields = new ArrayList<>(List.of(Field.SIGNAL, Field.NODE));
        for (List<Field> optional : List.of(SCALE, List.of(Field.FROZEN))) {
            if (tags.stream()
                    .anyMatch(tag ->
                            optional.stream().anyMatch(field -> !field.of(tag).isEmpty()))) {
                fields.addAll(optional);
            }
        }
        List<List<?>> table = new ArrayList<>();
        table.add(fields.stream().map(field -> field.title).toList());
        for (Tag tag : tags) {
            List<Object> row = new ArrayList<>();
            for (Field field : fields) {
                String text = field.of(tag);
                row.add(SCALE.contains(field) && Decimals.isPlain(text) ? Double.valueOf(text) : text);
            }
            table.add(row);
        }
        SheetWriter.write(table, file);
    }

    private int find(Field field) {
        int[] found = IntStream.range(0, header.size())
                .filter(i -> field.isNamed(header.text(i)))
                .toArray();
        if (found.length > 1) {
            report(header, "There are " + found.length + " columns named " + field.title + ". Keep one.");
        }
        return found.length == 0 ? -1 : found[0];
    }

    private int column(Field field) {
        return columns[field.ordinal()];
    }

    private List<Tag> tags() {
        requireWholeScale();
        Decimals decimals = decimals();
        List<Tag> tags = new ArrayList<>();
        for (SheetRow row : rows) {
            if (!isRemark(row)) {
                tags.add(tag(row, decimals));
            }
        }
        if (tags.isEmpty()) {
            report(header, "There is no tag below the header. Add a row for each signal.");
        }
        if (!problems.isEmpty()) {
            throw new InputException(problems);
        }
        return tags;
    }

    /** A mistyped title would otherwise leave raw counts unscaled. */
    private void requireWholeScale() {
        List<String> missing = SCALE.stream()
                .filter(field -> column(field) < 0)
                .map(field -> field.title)
                .toList();
        if (!missing.isEmpty() && missing.size() < SCALE.size()) {
            report(
                    header,
                    "Scaling needs the columns raw low, raw high, low and high, but the header lacks "
                            + Names.list(missing) + ". Add what is missing, or remove the others.");
        }
    }

    /** A comment, a repeated header, or a row with something only in columns that are ignored. */
    private boolean isRemark(SheetRow row) {
        String signal = row.text(column(Field.SIGNAL));
        return signal.startsWith("#") && !signal.matches("#[A-Z/0]+[!?]?")
                || row.size() == 1 && row.text(0).startsWith("#")
                || row.texts().equals(header.texts())
                || Arrays.stream(columns).allMatch(column -> row.text(column).isEmpty());
    }

    private Decimals decimals() {
        var evidence = new Decimals.Evidence();
        for (SheetRow row : rows) {
            SCALE.forEach(field -> evidence.add(row, column(field)));
            for (int raw : new int[] {column(Field.RAW_LOW), column(Field.RAW_HIGH)}) {
                String text = row.text(raw);
                if (!row.isNumeric(raw) && Decimals.isNumber(text)) {
                    boolean isCount = FULL_SCALE.matcher(text).matches();
                    if (isCount && text.contains(".")) {
                        evidence.add(Decimals.COMMA);
                    } else if (text.matches("-?[1-9]\\d?,\\d{3}")
                            && (isCount || sheet.separator().equals(","))) {
                        evidence.add(Decimals.POINT);
                    }
                }
            }
        }
        return evidence.verdict(sheet);
    }

    private Tag tag(SheetRow row, Decimals decimals) {
        Tag tag = LoopFactory.eINSTANCE.createTag();
        LoopFile.place(tag, sheet.locate(row));
        if (row.size() > header.size() && !sheet.separator().isEmpty()) {
            report(
                    row,
                    "The row has " + Numbers.count(row.size(), "cell") + ", but the header has " + header.size()
                            + ". Put quotes around a node id or number that holds " + Names.quote(sheet.separator())
                            + ", or give every column a name.");
            return tag;
        }
        int before = problems.size();
        for (Field field : Field.values()) {
            try {
                tag.eSet(field.attribute, value(row, field, decimals));
            } catch (InputException e) {
                e.problems().forEach(problem -> report(row, "Column " + field.title + ": " + problem.message()));
            }
        }
        if (problems.size() == before && SCALE.stream().allMatch(field -> column(field) >= 0)) {
            checkScale(row, tag);
        }
        return tag;
    }

    private String value(SheetRow row, Field field, Decimals decimals) {
        String text = row.text(column(field));
        if (field == Field.SIGNAL || field == Field.NODE) {
            return name(text, field);
        }
        if (text.isEmpty()) {
            return text;
        }
        Decimals marks = row.isNumeric(column(field)) ? Decimals.POINT : decimals;
        return field == Field.FROZEN ? duration(text, marks) : number(text, marks);
    }

    private static String name(String text, Field field) {
        if (text.isEmpty()) {
            throw new InputException("The cell is empty. Fill it in, or remove the row.");
        }
        if (text.chars().anyMatch(Character::isISOControl)) {
            throw new InputException(
                    Names.quote(text) + " holds a line break, tab or other control character. Remove it.");
        }
        if (field == Field.NODE && text.matches("nsu?=[^;]*;?")) {
            throw new InputException(Names.quote(text) + " is only the first half of a node id."
                    + " Put the whole id in one cell, such as ns=2;s=Level.");
        }
        return text;
    }

    private static String number(String text, Decimals decimals) {
        Optional<String> number;
        try {
            number = decimals.read(text);
        } catch (InputException e) {
            throw new InputException(e.problems().get(0).message()
                    + " Write it without a thousands separator, or with a fourth decimal.");
        }
        return number.map(Double::valueOf)
                .filter(Double::isFinite)
                .map(value -> Numbers.format(value, 15))
                .orElseThrow(() -> new InputException(
                        Names.quote(text) + " is not a number. Give the bare number, such as 27648."));
    }

    private static String duration(String text, Decimals decimals) {
        Matcher time = TIME.matcher(text);
        Matcher clock = CLOCK.matcher(text);
        String duration = text;
        if (time.matches()) {
            duration = number(time.group(1), decimals) + time.group(2);
        } else if (clock.matches()) {
            duration =
                    Numbers.format(Durations.seconds(Durations.parse(clock.replaceFirst("$1h $2min $3s"))), 15) + "s";
        }
        Durations.parsePositive(duration);
        return duration;
    }

    private void checkScale(SheetRow row, Tag tag) {
        List<String> empty = SCALE.stream()
                .filter(field -> field.of(tag).isEmpty())
                .map(field -> field.title)
                .toList();
        if (!empty.isEmpty() && empty.size() < SCALE.size()) {
            report(row, "The scaling lacks " + Names.list(empty) + ". Give all four values, or none.");
        } else if (empty.isEmpty()
                && (tag.getRawLow().equals(tag.getRawHigh()) || tag.getLow().equals(tag.getHigh()))) {
            report(row, "The scaling has a range of no width. Let raw low differ from raw high, and low from high.");
        }
    }

    private void report(SheetRow row, String message) {
        problems.add(Problem.error(sheet.locate(row), message));
    }
}
