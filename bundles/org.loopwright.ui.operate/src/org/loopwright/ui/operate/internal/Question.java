package org.loopwright.ui.operate.internal;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.eclipse.swt.widgets.Display;
import org.loopwright.ui.Background;

/** A prompt that a job beside the UI thread waits for. */
abstract class Question<T> extends Prompt {
    private final CompletableFuture<Optional<T>> answer;

    Question(String title, String verb, CompletableFuture<Optional<T>> answer) {
        super(title, verb, 84);
        this.answer = answer;
    }

    /** Not on the UI thread. */
    static <T> T ask(Function<CompletableFuture<Optional<T>>, Question<T>> question) throws Work.Declined {
        CompletableFuture<Optional<T>> answer = new CompletableFuture<>();
        Background.post(Display.getDefault(), () -> question.apply(answer).open());
        return answer.join().orElseThrow(Work.Declined::new);
    }

    final void answer(T given) {
        answer.complete(Optional.of(given));
        close();
    }

    @Override
    final void ended() {
        answer.complete(Optional.empty());
    }
}
