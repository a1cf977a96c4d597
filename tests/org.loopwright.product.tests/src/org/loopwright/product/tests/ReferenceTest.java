package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class ReferenceTest extends InFolder {
    @Test
    void theManualsBlockReferenceIsCurrent() throws Exception {
        String page = shell.with("LOOPWRIGHT_DROPINS", "none")
                .loopwright("describe", "--markdown")
                .expect(0)
                .out();
        assertFalse(page.contains("cannot be described") || page.contains("description failed"), page);
        assertEquals(
                page,
                Files.readString(Shell.CHECKOUT.resolve("docs/blocks.md")),
                "Renew it with: LOOPWRIGHT_DROPINS=none releng/loopwright describe --markdown > docs/blocks.md\n");
    }
}
