package org.loopwright.ui.internal.files;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.loopwright.base.Folder;
import org.loopwright.base.InputException;
import org.loopwright.base.TextFiles;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.Loop;

/**
 * A loop's model files as the workbench has them: the edited texts, over each file as it was when first read. Any thread
 * may read; the UI thread edits.
 */
public final class Overlay implements Folder {
    private static final Pattern IMPORT =
            Pattern.compile("\\b(?:import|extends)\\b(?:\\s++|/\\*(?s:.*?)\\*/|//.*+)*+([\\p{L}_][\\p{L}\\p{N}_]*)");

    private final Folder base;
    private final Map<String, byte[]> stored;

    /** Files that are no text and have been brought in from elsewhere, until a save writes them beside the loop. */
    private final Map<String, byte[]> brought;

    private volatile Map<String, String> texts;

    public Overlay(Folder base) {
        this(base, new ConcurrentHashMap<>(), new ConcurrentHashMap<>(), Map.of());
    }

    private Overlay(Folder base, Map<String, byte[]> stored, Map<String, byte[]> brought, Map<String, String> texts) {
        this.base = base;
        this.stored = stored;
        this.brought = brought;
        this.texts = texts;
    }

    /** A copy that later edits do not reach. */
    public Overlay frozen() {
        return new Overlay(base, stored, brought, texts);
    }

    /** One spelling for each file. */
    public static String key(String name) {
        return name.replace('\\', '/').replaceAll("(?<=^|/)(\\./)+", "");
    }

    @Override
    public byte[] bytes(String name) {
        String text = texts.get(key(name));
        if (text == null) {
            byte[] foreign = brought.get(key(name));
            return foreign != null ? foreign : Objects.requireNonNull(stored.computeIfAbsent(key(name), base::bytes));
        }
        byte[] original = stored.get(key(name));
        if (original == null || decoded(original).isEmpty()) {
            return text.getBytes(StandardCharsets.UTF_8);
        }
        return decoded(original).equals(Optional.of(text)) ? original : LoopFile.encodeLike(original, text);
    }

    @Override
    public String text(String name) {
        String text = texts.get(key(name));
        return text == null ? Folder.super.text(name) : text;
    }

    @Override
    public String label(String name) {
        return base.label(key(name));
    }

    static Optional<String> decoded(byte[] bytes) {
        try {
            return Optional.of(TextFiles.decode(bytes));
        } catch (InputException notText) {
            return Optional.empty();
        }
    }

    /** Empty if the file cannot be read, which the loop's check reports. */
    public static Optional<String> find(Folder folder, String name) {
        try {
            return Optional.of(folder.text(name));
        } catch (InputException unreadable) {
            return Optional.empty();
        }
    }

    /** The texts of a model, first, and of what it imports or extends. A syntax error hides none of them, as it would from the parser. */
    public static Map<String, String> filesOf(Folder folder, String model) {
        Map<String, String> files = new LinkedHashMap<>();
        String directory = key(model).replaceFirst("[^/]*$", "");
        Deque<String> open = new ArrayDeque<>(model.isEmpty() ? List.of() : List.of(key(model)));
        while (!open.isEmpty()) {
            String name = open.remove();
            if (!files.containsKey(name)) {
                find(folder, name).ifPresent(text -> {
                    files.put(name, text);
                    IMPORT.matcher(text).results().forEach(found -> open.add(directory + found.group(1) + ".mo"));
                });
            }
        }
        return files;
    }

    /** The files that the loop's blocks need and that can be read. */
    public Set<String> usedBy(Loop loop) {
        Set<String> names = new LinkedHashSet<>();
        for (Block block : loop.getBlocks()) {
            if (block instanceof ConfiguredBlock configured && !names.contains(key(configured.getModel()))) {
                names.addAll(filesOf(this, configured.getModel()).keySet());
            }
        }
        return names;
    }

    /** Without a text, the file is again what it is on disk, or absent. */
    public void put(String name, Optional<String> text) {
        Map<String, String> next = new HashMap<>(texts);
        text.ifPresentOrElse(given -> next.put(key(name), given), () -> next.remove(key(name)));
        texts = Map.copyOf(next);
    }

    /** Takes in a file that is no text, and returns its name: the wanted one, unless another file has that. */
    public String bring(String wanted, byte[] content) {
        String name = wanted;
        for (int number = 2; content(name).isPresent(); number++) {
            if (Arrays.equals(content, bytes(name))) {
                return name;
            }
            name = wanted.replaceFirst("(?=\\.[^.]*$)", Integer.toString(number));
        }
        brought.put(name, content);
        return name;
    }

    /** Empty if the file cannot be read. */
    Optional<byte[]> content(String name) {
        try {
            return Optional.of(bytes(name));
        } catch (InputException unreadable) {
            return Optional.empty();
        }
    }

    Map<String, byte[]> brought() {
        return brought;
    }

    Map<String, String> texts() {
        return texts;
    }

    /** The bytes that each file had when it was last read or written. */
    Map<String, byte[]> stored() {
        return stored;
    }
}
