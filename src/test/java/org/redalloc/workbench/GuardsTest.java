package org.redalloc.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Socket;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.redalloc.io.ProblemFile;
import org.redalloc.solver.Solver;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What the server refuses, asked over a plain socket so that any header can be sent. */
class GuardsTest {
    private static final String TABLE = "subsystem,component,reliability,cost\npumps,secret model,0.9,5\n";
    private static final String STUDY = "# The first draft.\nminReliability: 0.99\nparts: parts.csv\n";

    @TempDir
    Path folder;

    private WorkbenchServer server;

    private record Answer(int status, String headers, String body) {
        JsonNode json() {
            return new JsonMapper().readTree(body);
        }
    }

    private Path open(String name, String content) throws IOException {
        Files.writeString(folder.resolve("parts.csv"), TABLE);
        Path file = Files.writeString(folder.resolve(name), content);
        server = new WorkbenchServer(Optional.of(file), folder, 0);
        return file;
    }

    @AfterEach
    void close() {
        server.close();
    }

    private String token() {
        return server.address().getQuery().replace("token=", "");
    }

    private String host() {
        return "Host: " + server.address().getAuthority() + "\r\n";
    }

    private Answer send(String line, String headers, String body) throws IOException {
        byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
        try (Socket socket =
                new Socket(server.address().getHost(), server.address().getPort())) {
            socket.getOutputStream()
                    .write((line + " HTTP/1.1\r\n" + headers + "Connection: close\r\nContent-Length: " + bytes.length
                                    + "\r\n\r\n" + body)
                            .getBytes(StandardCharsets.UTF_8));
            String[] halves =
                    new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split("\r\n\r\n", 2);
            return new Answer(Integer.parseInt(halves[0].split(" ", 3)[1]), halves[0], halves[1]);
        }
    }

    private JsonNode state() throws IOException {
        return send("GET /" + token() + "/state", host(), "").json();
    }

    private Answer post(String route, String name, String body) throws IOException {
        return send(
                "POST /" + token() + "/" + route + "?revision=" + state().get("revision") + "&name="
                        + URLEncoder.encode(name, StandardCharsets.UTF_8),
                host(),
                body);
    }

    @Test
    void aRequestNeedsTheTokenAndThisServersHostAndOrigin() throws IOException {
        open("study.yaml", STUDY);
        String state = "GET /" + token() + "/state";
        String undo = "POST /" + token() + "/blank?revision=1";
        assertThat(server.address().toString()).matches("http://127\\.0\\.0\\.1:\\d+/\\?token=\\p{XDigit}{32}");
        assertThat(List.of(
                        send("GET /", host(), ""),
                        send("GET /state", host(), ""),
                        send("GET /main.js", host(), ""),
                        send("GET /?token=" + token().substring(1), host(), ""),
                        send("GET /?token=", host(), ""),
                        send("GET //state", host(), ""),
                        send("GET /" + "0".repeat(32) + "/state", host(), ""),
                        send("POST /blank?revision=1", host(), ""),
                        send(state, "", ""),
                        send(state, host().replace("127.0.0.1", "rebound.example"), ""),
                        send(state, "Host: 127.0.0.1:1\r\n", ""),
                        send(state, host() + "Origin: http://other.example\r\n", ""),
                        send(undo, host() + "Origin: null\r\n", ""),
                        send(undo, host() + "Origin: http://127.0.0.1:1\r\n", "")))
                .allSatisfy(answer -> {
                    assertThat(answer.status()).isIn(403, 404);
                    assertThat(answer.body()).doesNotContain(token(), "secret", "draft");
                })
                .filteredOn(answer -> answer.status() == 403)
                .hasSizeGreaterThan(12);
        assertThat(send(state, host() + "Origin: http://" + server.address().getAuthority() + "\r\n", "")
                        .body())
                .contains("secret model");
        Answer page = send("GET /?token=" + token(), host(), "");
        assertThat(page.headers())
                .contains("default-src 'none'; script-src 'self'; style-src 'self'", "frame-ancestors 'none'")
                .doesNotContain("unsafe");
        assertThat(send("GET /" + token() + "/../build.properties", host(), "").status())
                .isEqualTo(404);
    }

    @Test
    void noEditOrDroppedFileMakesItReadAnotherFile() throws IOException {
        open("study.yaml", STUDY);
        Path other = Files.writeString(folder.resolve("other.csv"), TABLE.replace("secret", "private"));
        for (String name : List.of("other.csv", other.toString(), "../" + folder.getFileName() + "/other.csv")) {
            String text = STUDY.replace("parts.csv", name);
            for (Answer answer : List.of(
                    post("text", "", text),
                    post("save", "study.yaml", ""),
                    post("file", other.resolveSibling("x.yaml").toString(), text))) {
                assertThat(answer.body()).doesNotContain("private");
            }
            assertThat(state().get("errors").toString()).contains("this page does not have");
        }
        assertThat(post("file", "study.yaml", STUDY).body())
                .doesNotContain("secret")
                .contains("drop that table");
        assertThat(post("file", "parts.csv", TABLE).json().get("errors")).isEmpty();
        assertThat(post("example", "../build", "").status()).isEqualTo(400);
    }

    @Test
    void nothingIsWrittenBeforeSaveAndOnlyTheStudysOwnFileIsReplaced() throws IOException {
        Path file = open("study.yaml", STUDY);
        String changed = STUDY.replace("0.99", "0.999");
        post("text", "", changed);
        Files.writeString(folder.resolve("taken.yaml"), "mine");
        for (String name : List.of(
                "parts.csv",
                "book.xlsx",
                "taken.yaml",
                "../escape.yaml",
                "sub/x.yaml",
                "sub\\x.yaml",
                "C:x.yaml",
                "")) {
            assertThat(post("save", name, "").status()).as(name).isEqualTo(400);
        }
        assertThat(folder.toFile().list()).containsOnly("study.yaml", "parts.csv", "taken.yaml");
        assertThat(List.of(
                        Files.readString(file),
                        Files.readString(folder.resolve("parts.csv")),
                        Files.readString(folder.resolve("taken.yaml"))))
                .containsExactly(STUDY, TABLE, "mine");

        assertThat(post("save", "study.yaml", "").json().get("isSaved").asBoolean())
                .isTrue();
        post("blank", "", "");
        assertThat(post("save", "study.yaml", "").body()).contains("exists already");
        assertThat(file).hasContent(changed);
    }

    @Test
    void saveLosesNeitherAChangeOnDiskNorAComment() throws IOException {
        Path file = open("study.yaml", STUDY);
        post("text", "", STUDY.replace("# The first draft.\n", ""));
        assertThat(post("save", "study.yaml", "").body()).contains("has comments", "# The first draft.");
        assertThat(file).hasContent(STUDY);
        post("undo", "", "");
        Files.writeString(file, STUDY + "name: changed\n");
        assertThat(post("save", "study.yaml", "").body()).contains("has changed since it was opened");
        assertThat(file).content().contains("name: changed");
    }

    @Test
    void aTableThatHasChangedOnDiskIsNotLeftToStandForTheOneThatWasSolved() throws IOException {
        Path file = open("study.yaml", STUDY);
        Files.writeString(folder.resolve("parts.csv"), TABLE.replace(",5", ",7"));
        assertThat(post("save", "study.yaml", "").body()).contains("needs no table");
        assertThat(Solver.auto()
                        .solve(ProblemFile.read(file).problem())
                        .best()
                        .orElseThrow()
                        .cost())
                .isEqualByComparingTo("10");
    }

    @Test
    void aTableInThousandsKeepsItsUnitInTheSavedFile() throws IOException {
        open("study.yaml", STUDY + "columns: {cost (k€): cost}\nlimits: {cost: 20}\n");
        post("file", "parts.csv", TABLE.replace("cost", "cost (k€)"));
        assertThat(post("save", "whole.yaml", "").status()).isEqualTo(200);
        assertThat(ProblemFile.read(folder.resolve("whole.yaml")).problem().resourceUnits())
                .containsEntry("cost", "k€");
    }

    @Test
    void anotherTableStartsAnotherStudy() throws IOException {
        Path file = open("study.yaml", STUDY);
        assertThat(post("file", "site.csv", TABLE).json().get("text").asString())
                .doesNotContain("0.99", "draft");
        assertThat(post("save", "study.yaml", "").body()).contains("exists already");
        assertThat(file).hasContent(STUDY);
    }

    @Test
    void unfinishedWorkCanBeSavedButNoStandInForACellInError() throws IOException {
        open("study.yaml", STUDY);
        post("file", "site.csv", TABLE.replace("0.9", "high"));
        assertThat(post("save", "site.yaml", "").body()).contains("mend or untick");
        assertThat(post("file", "site.csv", TABLE).json().get("errors").toString())
                .contains("minReliability");
        assertThat(post("save", "site.yaml", "").status()).isEqualTo(200);
        assertThat(folder.resolve("site.yaml")).content().contains("{name: secret model, cost: 5, reliability: 0.9}");
    }

    @Test
    void requestsHaveTheReadersLimits() throws IOException {
        open("study.yaml", STUDY);
        String tooLarge = "#".repeat((16 << 20) + 1);
        assertThat(List.of(post("text", "", tooLarge), post("file", "big.csv", tooLarge), post("tree", "", tooLarge)))
                .allSatisfy(answer -> assertThat(answer.body()).contains("larger than the limit of 16 MB"));
        assertThat(post("tree", "", "[".repeat(400)).body()).contains("levels deep");
        assertThat(post(
                                "tree",
                                "",
                                "{\"tree\": {}, \"corrections\": [{\"sheet\": \"\", \"line\": 1, \"column\": 5000, \"text\": \"x\"}]}")
                        .status())
                .isEqualTo(400);
        assertThat(state().get("text").asString()).isEqualTo(STUDY);
    }

    @Test
    void anEditToAnOlderRevisionIsRefused() throws IOException {
        open("study.yaml", STUDY);
        post("text", "", STUDY + "name: newer\n");
        assertThat(send("POST /" + token() + "/text?revision=1", host(), STUDY).status())
                .isEqualTo(409);
        assertThat(state().get("text").asString()).contains("newer");
    }

    @Test
    void aPortInUseGetsAPlainMessage() throws IOException {
        open("study.yaml", STUDY);
        int port = server.address().getPort();
        assertThatThrownBy(() -> new WorkbenchServer(Optional.empty(), folder, port))
                .hasMessageStartingWith("port " + port + " is in use");
    }
}
