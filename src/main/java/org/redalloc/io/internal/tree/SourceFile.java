package org.redalloc.io.internal.tree;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.redalloc.InvalidInputException;

/** The bytes of an input file: what kind of file they are, and what text they hold. */
public final class SourceFile {
    private static final String FENCE = "```";
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final List<Charset> WITH_BOM = List.of(
            Charset.forName("UTF-32LE"),
            Charset.forName("UTF-32BE"),
            StandardCharsets.UTF_8,
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE);

    /** What tells the syntaxes apart where the name does not. YAML in braces has a key without quotes. */
    private static final Pattern JSON_START = Pattern.compile("\\s*+(/[/*]|\\{\\s*+[^\\p{L}'])");

    private static final Pattern YAML_KEY = Pattern.compile(
            "\\A\\s*+\\{|(?m)^( *+[\"']?subsystems[\"']? ?|parts|missionTime|minReliability|minAvailability):");

    public final Path path;
    public final byte[] bytes;
    public final List<String> warnings = new ArrayList<>();
    private @Nullable String text;
    private @Nullable Charset named;
    private String encodingNote = "";

    public SourceFile(Path path, byte[] bytes) {
        this.path = path;
        this.bytes = bytes;
    }

    /** Returns the encoding that has some name. */
    public static Charset encoding(String name) {
        try {
            return Charset.forName(name.strip().replaceAll("^(?=\\d+$)", "cp"));
        } catch (IllegalArgumentException unknown) {
            throw new InvalidInputException("no encoding is named '" + name
                    + "'; some are UTF-8, windows-1250, windows-1251, GBK and Shift_JIS");
        }
    }

    public boolean isUtf8ProblemFile() {
        return hasExtension(".yaml", ".yml", ".json")
                && decode(StandardCharsets.UTF_8).isPresent();
    }

    /** Names the encoding of its text, if one is given, before that is read. */
    public SourceFile encodedAs(@Nullable Charset encoding) {
        named = encoding;
        return this;
    }

    public static SourceFile read(Path path) {
        Node.Place place = new Node.Place(path.toString(), 0);
        if (Files.isDirectory(path)) {
            throw place.fault("is a folder, not a file");
        }
        try (InputStream in = Files.newInputStream(path)) {
            return read(path, in);
        } catch (IOException e) {
            throw place.fault("cannot be read: " + reason(e));
        }
    }

    /** Reads a stream to its end, under the name that messages are to use. */
    public static SourceFile read(Path name, InputStream in) {
        Node.Place place = new Node.Place(name.toString(), 0);
        try {
            byte[] bytes = in.readNBytes(Limits.FILE_BYTES + 1);
            if (bytes.length > Limits.FILE_BYTES) {
                throw place.fault("is larger than the limit of " + (Limits.FILE_BYTES >> 20) + " MB");
            }
            return new SourceFile(name, bytes);
        } catch (IOException e) {
            throw place.fault("cannot be read: " + reason(e));
        }
    }

    /** Says why a file operation failed, without the path or the name of a class. */
    public static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (e instanceof AccessDeniedException) {
            // Windows says the same of a workbook that is open in Excel.
            return File.separatorChar == '/'
                    ? "permission denied"
                    : "permission denied, or it is open in another program";
        }
        return String.valueOf(
                e instanceof FileSystemException system && system.getReason() != null
                        ? system.getReason()
                        : e.getMessage());
    }

    /** Returns what was guessed of its encoding, and then what its readers doubted. */
    public List<String> allWarnings() {
        return Stream.concat(Stream.of(encodingNote).filter(note -> !note.isEmpty()), warnings.stream())
                .toList();
    }

    public Node.Place at(int line) {
        return new Node.Place(path.toString(), line, "", encodingNote);
    }

    public String stem() {
        String name = String.valueOf(path.getFileName());
        return name.lastIndexOf('.') > 0
                        && !name.substring(0, name.lastIndexOf('.')).isBlank()
                ? name.substring(0, name.lastIndexOf('.'))
                : name;
    }

    private boolean hasExtension(String... extensions) {
        return Stream.of(extensions).anyMatch(path.toString().toLowerCase(Locale.ROOT)::endsWith);
    }

    private boolean startsWith(byte... prefix) {
        return bytes.length >= prefix.length && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
    }

    /** Returns whether it is in the container of XLS workbooks, and of XLSX ones that have a password. */
    public boolean isBinaryWorkbook() {
        return startsWith((byte) 0xD0, (byte) 0xCF, (byte) 0x11);
    }

    /** Goes by the content, since exports are often named .xls whatever they hold. */
    public boolean isWorkbook() {
        if (isBinaryWorkbook() || startsWith((byte) 'P', (byte) 'K', (byte) 3)) {
            return true;
        }
        if (hasExtension(".xls", ".xml", ".fods", ".html", ".htm")
                && text().stripLeading().startsWith("<")) {
            throw at(0).fault(
                            "is a web page or XML, not a workbook; open it in a spreadsheet program and save it as XLSX or as CSV");
        }
        return hasExtension(".xlsx", ".ods") && bytes.length > 0;
    }

    public boolean isTable() {
        if (isWorkbook() || hasExtension(".csv", ".tsv", ".tab", ".xls")) {
            return true;
        }
        return !hasExtension(".yaml", ".yml", ".json")
                && !isJson()
                && !YAML_KEY.matcher(text()).find();
    }

    public boolean isJson() {
        return hasExtension(".json", ".jsonl")
                || (!hasExtension(".yaml", ".yml") && JSON_START.matcher(text()).lookingAt());
    }

    /** Parses it as JSON or YAML. JSON may hold several values, one to a line. */
    public List<Node> documents() {
        return isJson() ? JsonTree.parse(this) : List.of(YamlTree.parse(this));
    }

    /** Returns the text, with no byte-order mark, and with plain line feeds and spaces. */
    public String text() {
        if (text == null) {
            String decoded = decode();
            int start = 0;
            while (start < decoded.length() && decoded.charAt(start) == '\uFEFF') {
                start++;
            }
            // Old DOS programs end a file with Ctrl-Z.
            int end = decoded.endsWith("\u001A") ? decoded.length() - 1 : decoded.length();
            String plain = decoded.substring(start, end)
                    .replace("\r\r\n", "\n")
                    .replace("\r\n", "\n")
                    .replace('\r', '\n')
                    .replace('\u00A0', ' ');
            plain = unfenced(plain);
            if (plain.indexOf(0) >= 0) {
                throw at(0).fault("is not a text file");
            }
            if (plain.isBlank()) {
                throw at(0).fault("is empty");
            }
            text = plain;
        }
        return text;
    }

    /** Drops the Markdown fence that comes along when a file is copied from a page or a chat. Lines keep their numbers. */
    private static String unfenced(String text) {
        if (!text.startsWith(FENCE)) {
            return text;
        }
        String whole = text.stripTrailing();
        return whole.endsWith("\n" + FENCE)
                ? whole.substring(whole.indexOf('\n'), whole.length() - FENCE.length())
                : text;
    }

    private String decode() {
        for (Charset charset : WITH_BOM) {
            if (startsWith("\uFEFF".getBytes(charset))) {
                return decode(charset)
                        .orElseThrow(() -> at(0).fault("is marked as " + charset + " but is not valid as that"));
            }
        }
        if (named != null) {
            Charset encoding = named;
            return decode(encoding)
                    .orElseThrow(() -> at(0).fault("is not valid as " + encoding + "; name another encoding, or none"));
        }
        if (bytes.length >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
            return decode(bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE)
                    .orElseThrow(() -> at(0).fault("is not a text file"));
        }
        return decode(StandardCharsets.UTF_8).orElseGet(() -> {
            encodingNote = at(0) + ": is not UTF-8, so it was read as Windows-1252; "
                    + CodePages.advice(bytes, new String(bytes, WINDOWS)) + ", or save it as UTF-8";
            return decodeMixed();
        });
    }

    /** Keeps the UTF-8 of a file that mostly is that, because one line pasted from elsewhere should not garble all the others. */
    private String decodeMixed() {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        String windows = new String(bytes, WINDOWS);
        int invalidBytes = 0;
        for (; decoder.decode(in, out, true).isError(); invalidBytes++) {
            out.put(windows.charAt(in.position()));
            in.get();
        }
        return bytes.length - out.position() > invalidBytes ? out.flip().toString() : windows;
    }

    private Optional<String> decode(Charset charset) {
        try {
            return Optional.of(
                    charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }
}
