package org.redalloc.workbench;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Resources;
import org.redalloc.io.internal.tree.PlainTree;
import org.redalloc.io.internal.tree.SourceFile;
import org.redalloc.io.internal.view.Json;
import org.redalloc.report.internal.page.Page;

/** What the page can ask of the workbench. The routes serve that page alone, and may change with it. */
final class Routes {
    private static final String PAGE = "/org/redalloc/workbench/";
    private static final String BINARY = "application/octet-stream";

    private final Workbench workbench;

    /** A body, and its media type. */
    static final class Reply {
        final String type;
        final byte[] body;

        Reply(String type, byte[] body) {
            this.type = type;
            this.body = body;
        }

        Reply(String type, String text) {
            this(type + "; charset=utf-8", text.getBytes(StandardCharsets.UTF_8));
        }

        Reply(Json json) {
            this("application/json", json.toString());
        }
    }

    Routes(Workbench workbench) {
        this.workbench = workbench;
    }

    /** Returns the page, whose files and routes all lie under a folder that is named by the token. */
    static Reply page(String token) {
        return new Reply("text/html", Resources.text(PAGE + "index.html").replace("TOKEN", token));
    }

    Reply get(String route, Request request) throws InterruptedException {
        return switch (route) {
            case "forms" -> new Reply(Forms.json());
            case "state" -> new Reply(workbench.state());
            case "changed" -> new Reply(new Json().put("isChanged", workbench.hasChangedTable()));
            case "result" -> new Reply(workbench.awaitResult(request.number("after")));
            case "problem" ->
                new Reply(BINARY, workbench.reading(request.number("revision")).standalone());
            case "sheet" -> new Reply(BINARY, result(request).sheet());
            case "report" -> {
                Result result = result(request);
                yield new Reply(BINARY, result.report(workbench.folder.text(result.reading())));
            }
            default -> new Reply(route.endsWith(".css") ? "text/css" : "text/javascript", asset(route));
        };
    }

    private Result result(Request request) {
        OptionalInt kept = request.optionalNumber("kept");
        return kept.isPresent()
                ? workbench.kept(kept.getAsInt())
                : workbench.result(request.number("revision"), OptionalInt.empty());
    }

    private static String asset(String name) {
        return switch (name) {
            case "chart.js" -> Page.chartLibrary();
            case "tabulator.js" -> tabulator("js/tabulator_esm.min.js");
            case "tabulator.css" -> tabulator("css/tabulator_simple.min.css");
            case "report.js", "report.css" -> Resources.text("/org/redalloc/report/" + name);
            default -> {
                if (!name.matches("[a-z-]+\\.(js|css)") || Routes.class.getResource(PAGE + name) == null) {
                    throw new Refusal(Refusal.NOT_FOUND, "there is no such page");
                }
                yield Resources.text(PAGE + name);
            }
        };
    }

    private static String tabulator(String file) {
        return Resources.text("/META-INF/resources/webjars/tabulator-tables/" + Resources.buildProperty("tabulator")
                + "/dist/" + file);
    }

    /** Every change names the revision that it was meant for, and is answered with the state that it led to. */
    Reply post(String route, Request request) {
        int revision = request.number("revision");
        if (route.equals("save")) {
            String message = workbench.save(revision, request.text("name"));
            return new Reply(workbench.state().put("message", message));
        }
        Runnable action = switch (route) {
            case "undo" -> () -> workbench.step(-1);
            case "redo" -> () -> workbench.step(1);
            case "stop" -> workbench::stop;
            case "keep" -> () -> workbench.kept.add(workbench.result(revision, request.optionalNumber("point")));
            case "rename" -> () -> workbench.kept.rename(request.number("kept"), request.text("name"));
            case "remove" -> () -> workbench.kept.remove(request.number("kept"));
            default -> {
                UnaryOperator<Study> change = change(route, request);
                yield () -> workbench.edit(change);
            }
        };
        return new Reply(workbench.at(revision, action));
    }

    /** A body is read here, before the workbench is locked. */
    private UnaryOperator<Study> change(String route, Request request) {
        return switch (route) {
            case "blank" -> study -> Study.blank();
            case "example" -> study -> Study.example(request.text("name"));
            case "reread" -> study -> workbench.folder.withChangedTable(study).orElse(study);
            case "restore" -> study -> workbench.kept(request.number("kept")).reading().study;
            case "text" -> {
                String text = new String(request.file("the text").bytes, StandardCharsets.UTF_8);
                yield study -> study.withText(text);
            }
            case "file" -> {
                SourceFile file = request.file(request.text("name"));
                yield study -> file.isTable() ? study.withTable(file) : Study.of(file);
            }
            case "tree" -> tree(PlainTree.of(request.file("the edit.json")));
            default -> throw new Refusal(Refusal.NOT_FOUND, "there is no such route");
        };
    }

    private static UnaryOperator<Study> tree(Map<String, Object> sent) {
        if (!(sent.get("tree") instanceof Map<?, ?> keys && sent.get("corrections") instanceof List<?> corrections)) {
            throw new InvalidInputException("an edit must have a tree and its corrections");
        }
        Map<String, Object> tree = new LinkedHashMap<>();
        keys.forEach((key, value) -> tree.put(key.toString(), value));
        return study ->
                study.withTree(tree, corrections.stream().map(Corrections::of).toList());
    }
}
