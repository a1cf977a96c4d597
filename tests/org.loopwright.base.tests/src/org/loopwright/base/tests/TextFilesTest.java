package org.loopwright.base.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.Folder;
import org.loopwright.base.InputException;
import org.loopwright.base.TextFiles;

class TextFilesTest {
    private static final String TEXT = "model M \"µ at 20 °C\"\nend M;\n";

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsUnicodeWithOrWithoutAMark(String encoding) {
        String windows = TEXT.replace("\n", "\r\n");
        assertEquals(TEXT, TextFiles.decode(windows.getBytes(Charset.forName(encoding))));
        assertEquals(TEXT, TextFiles.decode(("\ufeff" + windows).getBytes(Charset.forName(encoding))));
    }

    @Test
    void readsALegacyCodePage() {
        assertEquals(TEXT, TextFiles.decode(TEXT.getBytes(Charset.forName("windows-1252"))));
    }

    @Test
    void refusesABinaryOrOversizedFile(@TempDir Path folder) throws IOException {
        Files.write(folder.resolve("a.mo"), new byte[] {'P', 'K', 3, 4, 0, 0, 1});
        Files.write(folder.resolve("b.mo"), new byte[TextFiles.MAX_BYTES + 1]);
        Folder files = Folder.onDisk(folder);
        String binary =
                assertThrows(InputException.class, () -> files.text("a.mo")).getMessage();
        assertTrue(binary.contains("a.mo: error: This is not a text file"), binary);
        String large =
                assertThrows(InputException.class, () -> files.text("b.mo")).getMessage();
        assertTrue(large.contains("limit of 16 MiB"), large);
    }
}
