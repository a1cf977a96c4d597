package org.loopwright.ui;

import java.nio.charset.StandardCharsets;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.dnd.ByteArrayTransfer;
import org.eclipse.swt.dnd.TransferData;

/** Drags a signal. The data is a {@code String}: its full name, such as {@code heater.T}, or several on a line each. */
@NonNullByDefault({})
public final class SignalTransfer extends ByteArrayTransfer {
    private static final String TYPE = "application/x-loopwright-signal";
    private static final int ID = registerType(TYPE);
    private static final SignalTransfer INSTANCE = new SignalTransfer();

    private SignalTransfer() {}

    public static SignalTransfer getInstance() {
        return INSTANCE;
    }

    @Override
    protected String[] getTypeNames() {
        return new String[] {TYPE};
    }

    @Override
    protected int[] getTypeIds() {
        return new int[] {ID};
    }

    @Override
    protected boolean validate(Object data) {
        return data instanceof String name && !name.isEmpty();
    }

    @Override
    public void javaToNative(Object data, TransferData transfer) {
        super.javaToNative(String.valueOf(data).getBytes(StandardCharsets.UTF_8), transfer);
    }

    @Override
    public Object nativeToJava(TransferData transfer) {
        return super.nativeToJava(transfer) instanceof byte[] bytes ? new String(bytes, StandardCharsets.UTF_8) : null;
    }
}
