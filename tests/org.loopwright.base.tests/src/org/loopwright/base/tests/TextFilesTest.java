package org.loopwright.base.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Größenänderung, „Maß“, Füße, Übermaß, »Öl«",
                "«\u00a0été\u00a0», CAFÉ™, l’œil, à 20\u00a0°C, créée",
                "pressão, ações, ¿Él? ¡Átomo! 1º, nº 2",
                "lämpötila, määrä, sisään, säiliö, søm, blå",
                "m³/h, W/m²K, m³h, µg/L, ±½°, 5 ‰, ×10³, Ø 50, 3 €, £/t, “a”, 1–2…"
            })
    void readsWesternText(String text) {
        assertEquals(text, TextFiles.decode(text.getBytes(Charset.forName("windows-1252"))));
    }

    @ParameterizedTest
    @CsvSource({
        "GBK, 温度",
        "GBK, 1号泵",
        "GBK, 泵",
        "GBK, 20 ℃",
        "GBK, °C",
        "GBK, μg",
        "GBK, 液位计",
        "Big5, 溫度",
        "Shift_JIS, 温度",
        "Shift_JIS, ポンプ",
        "EUC-KR, 온도",
        "windows-1251, Насос",
        "windows-1251, бак",
        "windows-1253, αντλία",
        "windows-1250, przepływ",
        "IBM850, Größe",
        "IBM850, Rührer",
        "IBM850, 20 °C"
    })
    void refusesACodePageThatItWouldGarble(String encoding, String word) {
        byte[] bytes = ("signal,node\r\nheater.T,ns=2;s=" + word + "\r\n").getBytes(Charset.forName(encoding));
        String message = refusal(bytes);
        assertTrue(message.matches("(?s).*[Ll]ine 2 .*save it as UTF-8.*"), message);
        assertTrue(TextFiles.decode(bytes, Charset.forName(encoding)).contains(word));
    }

    @Test
    void refusesEveryChineseWordOfTwoCharacters() {
        var random = new Random(8);
        for (int i = 0; i < 2000; i++) {
            byte[] bytes = {'s', '=', 0, 0, 0, 0, '\n'};
            for (int at = 2; at < 6; at += 2) {
                // The rows and cells of the common characters in GB 2312.
                bytes[at] = (byte) random.nextInt(0xb0, 0xd7);
                bytes[at + 1] = (byte) random.nextInt(0xa1, 0xff);
            }
            // A few are valid UTF-8 as well, which nothing can tell apart.
            if (new String(bytes, StandardCharsets.UTF_8).contains("\ufffd")) {
                assertTrue(refusal(bytes).contains("save it as UTF-8"));
            }
        }
    }

    @Test
    void refusesUtf8WithAStrayByteAndNamesItsLine() {
        var bytes = new ByteArrayOutputStream();
        bytes.writeBytes("signal,node\nheater.T,s=Kühler\n".getBytes(StandardCharsets.UTF_8));
        bytes.writeBytes("heater.Q,s=Wärme\n".getBytes(Charset.forName("windows-1252")));
        String message = refusal(bytes.toByteArray());
        assertTrue(message.contains("line 2 has UTF-8, but 'Wärme' in line 3 is not"), message);
    }

    private static String refusal(byte[] bytes) {
        return assertThrows(InputException.class, () -> TextFiles.decode(bytes)).getMessage();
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
