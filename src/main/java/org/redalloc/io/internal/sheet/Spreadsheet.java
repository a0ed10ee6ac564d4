package org.redalloc.io.internal.sheet;

import java.io.IOException;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Stopped;
import org.redalloc.io.internal.tree.SourceFile;

/** An XLSX, XLS or ODS workbook. Apache POI is slow to start, and is not loaded until one is opened. */
public final class Spreadsheet {
    static final String PROTECTED = "is protected by a password; save a copy without one";

    private final SourceFile file;
    private final SheetSource source;

    /** A sheet, as the workbook lists it. */
    public record Tab(String name, boolean visible) {}

    /** The reader of one file format. */
    interface SheetSource {
        List<Tab> tabs();

        /** Fills a grid with a sheet's first rows, and tells of each formula in them. */
        void read(int tab, int mostRows, Grid grid, FormulaResolver formulas)
                throws IOException, OpenXML4JException, XMLStreamException;

        FormulaResolver formulas(int tab);
    }

    private interface LibraryCall<T> {
        T run() throws IOException, OpenXML4JException, XMLStreamException;
    }

    public Spreadsheet(SourceFile file) {
        QuietLogging.ensure();
        this.file = file;
        source = translatingErrors(
                file, () -> file.isBinaryWorkbook() ? new XlsReader(file) : WorkbookArchive.open(file));
    }

    public List<Tab> tabs() {
        return source.tabs();
    }

    /** Returns the first rows of a sheet, as they were saved, which is enough to tell what it holds. */
    public Grid preview(int tab, int rows) {
        Grid grid = emptyGrid(tab);
        return translatingErrors(file, () -> {
            source.read(tab, rows, grid, source.formulas(tab));
            return grid;
        });
    }

    /** Returns a whole sheet, with a value for each formula that has or can be given one. */
    public Grid grid(int tab) {
        Grid grid = emptyGrid(tab);
        return translatingErrors(file, () -> {
            FormulaResolver formulas = source.formulas(tab);
            source.read(tab, Integer.MAX_VALUE, grid, formulas);
            formulas.finish(file, grid);
            return grid;
        });
    }

    private Grid emptyGrid(int tab) {
        boolean alone = tabs().get(tab).visible()
                && tabs().stream().filter(Tab::visible).count() == 1;
        return new Grid(file, alone ? "" : tabs().get(tab).name(), false);
    }

    private static <T> T translatingErrors(SourceFile file, LibraryCall<T> call) {
        try {
            return call.run();
        } catch (InvalidInputException | Stopped e) {
            throw e;
        } catch (EncryptedDocumentException e) {
            throw file.at(0).fault(PROTECTED);
        } catch (OldFileFormatException e) {
            throw file.at(0).fault("is a workbook from before Excel 97; save it as XLSX or as CSV");
        } catch (IOException | OpenXML4JException | XMLStreamException | RuntimeException | StackOverflowError e) {
            // The library signals a damaged file with many kinds of exception.
            throw file.at(0).fault("is damaged, or is not an XLSX, XLS or ODS workbook; save it again, or as CSV");
        }
    }
}
