package org.loopwright.tables;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.TextFiles;

/**
 * The rows of a text table or of one sheet of a workbook, without the empty ones.
 *
 * @param label how messages name it
 * @param name of a workbook's sheet; empty for a text table
 * @param separator what stands between the cells of a text table; empty for a workbook
 */
public record Sheet(String label, String name, String separator, List<SheetRow> rows) {
    /** In one file, counting the empty cells to the left of a filled one. */
    static final int MOST_CELLS = 4_000_000;

    public Sheet {
        rows = List.copyOf(rows);
    }

    /** @see #read(byte[], String) */
    public static List<Sheet> read(Path file) {
        return read(TextFiles.bytes(file), file.toString());
    }

    /**
     * The one table of a text file, or a workbook's visible sheets that hold something. The content tells which it is.
     *
     * @throws InputException if it is neither, is empty or is too large
     */
    public static List<Sheet> read(byte[] bytes, String label) {
        return InputException.at(Location.of(label), () -> {
            if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
                throw new InputException("This is an .xls workbook, or one with a password."
                        + " Save it as .xlsx without a password, or as CSV.");
            }
            List<Sheet> all = startsWith(bytes, 'P', 'K', 3, 4)
                    ? Workbook.read(bytes, label)
                    : List.of(CsvReader.read(TextFiles.decode(bytes), label));
            List<Sheet> filled =
                    all.stream().filter(sheet -> !sheet.rows.isEmpty()).toList();
            if (filled.isEmpty()) {
                throw new InputException("The file is empty. Export or save it again.");
            }
            return filled;
        });
    }

    public Location locate(SheetRow row) {
        return new Location(label, row.number(), 0);
    }

    static InputException tooManyCells() {
        return new InputException("The file has more than the limit of " + MOST_CELLS
                + " cells. Keep only the rows and columns you need.");
    }

    private static boolean startsWith(byte[] bytes, int... mark) {
        return bytes.length >= mark.length
                && IntStream.range(0, mark.length).allMatch(i -> (bytes[i] & 0xff) == mark[i]);
    }
}
