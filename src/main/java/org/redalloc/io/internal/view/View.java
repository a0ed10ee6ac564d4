package org.redalloc.io.internal.view;

import org.redalloc.internal.Document;
import org.redalloc.io.Format;

/** One result in its three forms. */
public interface View extends Result {
    Document text();

    Json json();

    @Override
    default String write(Format format) {
        return switch (format) {
            case TEXT -> TextWriter.write(text());
            case JSON -> json() + "\n";
            case CSV -> CsvWriter.write(table());
        };
    }
}
