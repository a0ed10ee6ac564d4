package org.redalloc.report;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.TestAbortedException;

class BrowserTest {
    @Test
    void aMissingBrowserSkipsATestUnlessItIsRequired(@TempDir Path empty) {
        assertThatThrownBy(() -> Browser.program("chromium", empty.toString(), false))
                .isInstanceOf(TestAbortedException.class);
        assertThatThrownBy(() -> Browser.program("chromium", empty.toString(), true))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("chromium is required");
    }
}
