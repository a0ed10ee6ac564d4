package org.redalloc.io.internal.sheet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.redalloc.io.internal.tree.Limits;
import org.redalloc.io.internal.tree.SourceFile;

/** Checks the archive of an XLSX or ODS workbook against the limits, and repacks it in the one form that Apache POI reads. */
final class WorkbookArchive {
    /** Strict OOXML differs from the usual kind, for all that is read here, only in these names. */
    private static final Map<String, String> STRICT = Map.of(
            "purl.oclc.org/ooxml/spreadsheetml/main", "schemas.openxmlformats.org/spreadsheetml/2006/main",
            "purl.oclc.org/ooxml/drawingml/main", "schemas.openxmlformats.org/drawingml/2006/main",
            "purl.oclc.org/ooxml/officeDocument/relationships",
                    "schemas.openxmlformats.org/officeDocument/2006/relationships");

    /** Namespaces are declared on a part's root element, which ends well within this many bytes. */
    private static final int HEAD = 1 << 16;

    private WorkbookArchive() {}

    /** Returns the reader for what the archive holds. It is all in memory, so there is nothing to close. */
    static Spreadsheet.SheetSource open(SourceFile file) throws IOException, OpenXML4JException, XMLStreamException {
        byte[] bytes = repack(file);
        ZipFile archive = ZipFile.builder().setByteArray(bytes).get();
        if (archive.getEntry("xl/workbook.bin") != null) {
            throw file.at(0).fault("is an XLSB workbook; save it as XLSX or as CSV");
        }
        return archive.getEntry("content.xml") != null || archive.getEntry("META-INF/manifest.xml") != null
                ? new OdsReader(file, archive)
                : new XlsxReader(file, bytes, archive);
    }

    /** Returns it uncompressed, so that the limit here is the only one, and without pictures and other binary parts. */
    private static byte[] repack(SourceFile file) throws IOException {
        try (ZipFile archive = ZipFile.builder().setByteArray(file.bytes).get()) {
            List<ZipArchiveEntry> entries = Collections.list(archive.getEntries());
            int size = expandedSize(file, archive, entries);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream(size + size / 100 + HEAD);
            try (ZipOutputStream out = new ZipOutputStream(bytes)) {
                out.setLevel(Deflater.NO_COMPRESSION);
                for (ZipArchiveEntry entry : entries) {
                    out.putNextEntry(new ZipEntry(entry.getName().replace('\\', '/')));
                    if (entry.getName().matches("(?is).*\\.(xml|rels|vml|psmdcp)")) {
                        copy(archive, entry, out);
                    }
                }
            }
            return bytes.toByteArray();
        }
    }

    private static void copy(ZipFile archive, ZipArchiveEntry entry, ZipOutputStream out) throws IOException {
        try (InputStream in = archive.getInputStream(entry)) {
            String head = new String(in.readNBytes(HEAD), StandardCharsets.ISO_8859_1);
            for (Map.Entry<String, String> name : STRICT.entrySet()) {
                head = head.replace(name.getKey(), name.getValue());
            }
            out.write(head.getBytes(StandardCharsets.ISO_8859_1));
            in.transferTo(out);
        }
    }

    /** Counts the bytes that really come out, since the sizes that an archive declares can lie. */
    private static int expandedSize(SourceFile file, ZipFile archive, List<ZipArchiveEntry> entries)
            throws IOException {
        int total = 0;
        byte[] buffer = new byte[HEAD];
        for (ZipArchiveEntry entry : entries) {
            try (InputStream in = archive.getInputStream(entry)) {
                for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                    total += read;
                    if (total > Limits.EXPANDED_XLSX_BYTES) {
                        throw file.at(0)
                                .fault("expands to more than " + (Limits.EXPANDED_XLSX_BYTES >> 20)
                                        + " MB, which is the limit");
                    }
                }
            }
        }
        return total;
    }
}
