package org.loopwright.opcua.stack;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.loopwright.base.Home;

/** Parts of messages. */
public final class Words {
    private static final int LONGEST = 300;

    private Words() {}

    /** A {@code loopwright trust} command that can be pasted into a shell, and acts on this home. */
    public static String trustCommand(Path home, String... arguments) {
        Path folder = home.toAbsolutePath().normalize();
        String prefix =
                folder.equals(Home.ofUser().normalize()) ? "" : "LOOPWRIGHT_HOME=" + quoted(folder.toString()) + " ";
        return prefix + "loopwright trust "
                + Stream.of(arguments).map(Words::quoted).collect(Collectors.joining(" "));
    }

    /** Text from the other party, made short and unable to steer a terminal or to forge a line of a log. */
    public static String foreign(@Nullable Object text) {
        String plain = text == null ? "" : text.toString().replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?");
        return plain.length() > LONGEST ? plain.substring(0, LONGEST) + "..." : plain;
    }

    /** Such as Bad_NodeIdUnknown. */
    public static String status(long code) {
        return StatusCodes.lookup(code & 0xFFFF0000L)
                .map(names -> names[0])
                .orElseGet(() -> switch ((int) (code >> 30)) {
                            case 0 -> "Good";
                            case 1 -> "Uncertain";
                            default -> "Bad";
                        }
                        + (code << 34 == 0 ? "" : String.format("_0x%08X", code)));
    }

    /** As one word of a shell. */
    public static String quoted(String word) {
        return word.matches("[\\w./:=@+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
