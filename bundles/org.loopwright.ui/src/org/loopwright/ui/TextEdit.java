package org.loopwright.ui;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.emf.common.command.AbstractCommand;
import org.eclipse.emf.common.command.CompoundCommand;
import org.loopwright.base.InputException;
import org.loopwright.equations.model.ModelFile;
import org.loopwright.model.edit.Rename;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.ui.internal.files.Overlay;

/**
 * Gives a model file another text. A declaration that keeps its place and its kind but changes its name is taken as renamed,
 * and the loop follows it. Typing passes through texts that cannot be read, so they are compared with the last that could.
 */
final class TextEdit extends CompoundCommand {
    private final LoopDocument document;
    private final String file;
    private final String text;

    /** For each file, what it declared when it could last be read. Undo puts it back. */
    private final Map<String, List<Map.Entry<String, String>>> readable;

    TextEdit(LoopDocument document, Map<String, List<Map.Entry<String, String>>> readable, String file, String text) {
        super("Edit " + file);
        this.document = document;
        this.readable = readable;
        this.file = Overlay.key(file);
        this.text = text;
    }

    @Override
    protected boolean prepare() {
        return true;
    }

    @Override
    public void execute() {
        List<Map.Entry<String, String>> before = declarations().orElse(readable.getOrDefault(file, List.of()));
        appendAndExecute(new Put(before));
        List<Map.Entry<String, String>> after = declarations().orElse(before);
        Map<String, String> old = byName(before);
        Map<String, String> now = byName(after);
        for (int i = 0; before.size() == after.size() && i < before.size(); i++) {
            String was = before.get(i).getKey();
            String is = after.get(i).getKey();
            if (!now.containsKey(was)
                    && !old.containsKey(is)
                    && before.get(i).getValue().equals(after.get(i).getValue())) {
                follow(was, is);
            }
        }
    }

    private void follow(String was, String is) {
        for (Block block : document.loop().getBlocks()) {
            if (block instanceof ConfiguredBlock user
                    && Overlay.key(user.getModel()).equals(file)) {
                appendAndExecute(Rename.variable(document.domain(), user, was, is));
            }
        }
    }

    private static Map<String, String> byName(List<Map.Entry<String, String>> declarations) {
        return declarations.stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, (first, second) -> first));
    }

    /** Empty also while a name is declared twice, as when typing passes through another's. */
    private Optional<List<Map.Entry<String, String>>> declarations() {
        try {
            return Optional.of(
                            ModelFile.load(document.storage().overlay(), file).declarations())
                    .filter(all -> byName(all).size() == all.size());
        } catch (InputException unreadable) {
            return Optional.empty(); // The check reports it.
        }
    }

    private final class Put extends AbstractCommand {
        private final Optional<String> oldText = document.models().text(file);
        private final List<Map.Entry<String, String>> oldNames = readable.getOrDefault(file, List.of());
        private final List<Map.Entry<String, String>> names;

        Put(List<Map.Entry<String, String>> names) {
            this.names = names;
        }

        @Override
        protected boolean prepare() {
            return true;
        }

        @Override
        public void execute() {
            redo();
        }

        @Override
        public void redo() {
            put(Optional.of(text), names);
        }

        @Override
        public void undo() {
            put(oldText, oldNames);
        }

        private void put(Optional<String> contents, List<Map.Entry<String, String>> declared) {
            document.storage().overlay().put(file, contents);
            readable.put(file, declared);
            document.equationsChanged();
        }
    }
}
