package org.redalloc.io.internal.tree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Parses YAML 1.2, with anchors and merge keys. Tags are ignored, and no object is ever constructed from one. */
final class YamlTree {
    private static final Set<String> NULLS = Set.of("~", "null", "Null", "NULL");

    /** The keys whose values are names or other free text. */
    private static final Set<String> TEXTS =
            Set.of("name", "subsystem", "structure", "parts", "sheet", "source", "author", "revision", "notes");

    private final SourceFile file;
    private final Parser parser;
    private final TreeSizeGuard guard;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private int deepest;
    private @Nullable YamlSlips slips;

    private record Anchored(Node node, long size, int height) {}

    private YamlTree(SourceFile file) {
        this.file = file;
        // The scanner copies its buffer whenever it refills it, so a small one makes a long value quadratic.
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(Math.min(file.text().length() + 2, 1 << 21))
                .build();
        parser = new ParserImpl(settings, new StreamReader(settings, file.text()));
        guard = new TreeSizeGuard(file);
        // Parsing up to the limit takes seconds, and counting separators tells sooner that a file is far past it.
        guard.checkValueCount(file.text()
                .chars()
                .filter(character -> character == ',' || character == ':')
                .count());
    }

    static Node parse(SourceFile file) {
        try {
            return new YamlTree(file).document();
        } catch (MarkedYamlEngineException e) {
            throw new YamlSlips(file).explain(e);
        } catch (ReaderException e) {
            int line = 1
                    + (int) file.text()
                            .codePoints()
                            .limit(e.getPosition())
                            .filter(character -> character == '\n')
                            .count();
            throw file.at(line)
                    .fault(String.format(
                            Locale.ROOT, "is not valid YAML: it holds the control character U+%04X", e.getCodePoint()));
        } catch (YamlEngineException | NumberFormatException e) {
            throw file.at(0).fault("is not valid YAML: " + e.getMessage());
        }
    }

    private Node document() {
        parser.next();
        Node document = null;
        while (!parser.checkEvent(Event.ID.StreamEnd)) {
            parser.next();
            Node next = value(0, false);
            parser.next();
            if (next instanceof Node.Scalar scalar && scalar.text().isEmpty()) {
                continue;
            }
            if (document != null) {
                throw next.place().fault("a second YAML document starts here; a file holds one");
            }
            document = next;
        }
        if (document == null) {
            throw file.at(0).fault("is empty");
        }
        return document;
    }

    private YamlSlips slips() {
        if (slips == null) {
            slips = new YamlSlips(file);
        }
        return slips;
    }

    /** Two slips leave valid YAML: a # that cuts a name short, and a colon with no space, which makes a key plain text. */
    private Node scalar(ScalarEvent event, Node.Place place, boolean isName) {
        String text = guard.text(event.getValue());
        if (!event.isPlain()) {
            return new Node.Scalar(place, text);
        }
        Node.Place doubted = place;
        Optional<String> rest = isName ? event.getEndMark().flatMap(slips()::cutOff) : Optional.empty();
        Matcher tight = YamlSlips.TIGHT_COLON.matcher(text);
        if (rest.isPresent()) {
            String whole = (text + rest.get()).replaceFirst(" +# \\D.*", "").strip();
            doubted = place.doubting(place + ": a # after a space starts a comment, so this reads '" + text
                    + "'; to keep the rest, put it in quotes: '" + whole.replace("'", "''") + "'");
            file.warnings.add(doubted.doubt());
        } else if (tight.matches()) {
            doubted = place.doubting(place + ": if '" + tight.group(1) + "' is a key, " + YamlSlips.spaced(tight));
        }
        return new Node.Scalar(doubted, NULLS.contains(text) ? "" : text);
    }

    private Node value(int depth, boolean isName) {
        Event event = parser.next();
        long before = guard.count();
        Node.Place place = guard.enter(event.getStartMark().map(Mark::getLine).orElse(-1) + 1, depth);
        if (event instanceof AliasEvent alias) {
            Anchored anchored = anchors.get(alias.getAlias().getValue());
            if (anchored == null) {
                throw place.fault("the alias *" + alias.getAlias().getValue()
                        + " has no finished anchor before it; if the * is part of the text, "
                        + slips().quoting(place.line() - 1));
            }
            guard.add(anchored.size(), depth + anchored.height());
            deepest = Math.max(deepest, depth + anchored.height());
            return anchored.node();
        }
        int deepestOutside = deepest;
        deepest = depth;
        Node node = event instanceof ScalarEvent scalar
                ? scalar(scalar, place, isName)
                : event.getEventId() == Event.ID.SequenceStart ? sequence(place, depth) : mapping(place, depth);
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(anchor ->
                        anchors.put(anchor.getValue(), new Anchored(node, guard.count() - before, deepest - depth)));
        deepest = Math.max(deepest, deepestOutside);
        return node;
    }

    private Node sequence(Node.Place place, int depth) {
        List<Node> items = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.SequenceEnd)) {
            items.add(value(depth + 1, true));
        }
        parser.next();
        return new Node.Sequence(place, items);
    }

    private Node mapping(Node.Place place, int depth) {
        List<Node.MapEntry> entries = new ArrayList<>();
        List<Node> merged = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.MappingEnd)) {
            if (!(value(depth + 1, false) instanceof Node.Scalar key)) {
                throw place.fault("a key must be plain text");
            }
            Node value = value(depth + 1, TEXTS.contains(key.text()));
            if (value instanceof Node.Scalar empty
                    && empty.text().isEmpty()
                    && key.text().contains(":")) {
                value = new Node.Scalar(key.place(), "");
            }
            if (key.text().equals("<<")) {
                merged.addAll(value instanceof Node.Sequence several ? several.items() : List.of(value));
            } else {
                entries.add(new Node.MapEntry(guard.key(key.text()), key.place(), value));
            }
        }
        parser.next();
        if (!merged.isEmpty()) {
            Set<String> keys = entries.stream().map(Node.MapEntry::key).collect(Collectors.toCollection(HashSet::new));
            for (Node source : merged) {
                if (!(source instanceof Node.Mapping defaults)) {
                    throw source.place().fault("only a map can be merged with <<");
                }
                defaults.entries().stream()
                        .filter(entry -> keys.add(entry.key()))
                        .forEach(entries::add);
            }
        }
        return new Node.Mapping(place, entries);
    }
}
