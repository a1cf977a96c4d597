package org.loopwright.opcua.stack;

import org.eclipse.milo.opcua.stack.core.UaException;

/** A failure that only a person can remove. Its message is whole sentences: the cause, then the remedy. */
public final class Refusal extends UaException {
    private static final long serialVersionUID = 1L;

    public Refusal(long status, String message) {
        super(status, message);
    }
}
