package org.redalloc.workbench;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.redalloc.InvalidInputException;
import org.redalloc.SizeLimitException;

/** Serves the workbench on the loopback address, to the one page that has its token. */
public final class WorkbenchServer implements AutoCloseable {
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src data:; connect-src 'self';"
                    + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
    private static final int TOKEN_BYTES = 16;
    private static final int OK = 200;
    private static final int INTERNAL_FAULT = 500;

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Workbench workbench;
    private final Routes routes;
    private final String token;

    /**
     * Starts it.
     *
     * @param file a problem file or a parts table to start on
     * @param folder where studies are saved if there is no file
     * @param port 0 for any that is free
     */
    public WorkbenchServer(Optional<Path> file, Path folder, int port) {
        byte[] random = new byte[TOKEN_BYTES];
        new SecureRandom().nextBytes(random);
        token = HexFormat.of().formatHex(random);
        Folder opened = new Folder(file, folder);
        server = listen(port);
        workbench = new Workbench(opened);
        routes = new Routes(workbench);
        server.createContext("/", this::handle);
        server.setExecutor(threads);
        server.start();
    }

    private static HttpServer listen(int port) {
        // Without this, each short reply waits 40 ms for an acknowledgement.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        try {
            return HttpServer.create(
                    new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
        } catch (BindException e) {
            throw new InvalidInputException(
                    "port " + port + " is in use or not allowed; name another, or leave out --port to get a free one");
        } catch (IOException e) {
            throw new InvalidInputException("the workbench cannot listen on this machine: " + e.getMessage());
        }
    }

    /** Returns the address of the page. */
    public URI address() {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/?token=" + token);
    }

    @Override
    public void close() {
        workbench.close();
        server.stop(0);
        threads.shutdownNow();
    }

    private void handle(HttpExchange exchange) throws IOException {
        int status = OK;
        Routes.Reply reply;
        try {
            reply = reply(exchange);
        } catch (InterruptedException closing) {
            exchange.close();
            return;
        } catch (RuntimeException | Error e) {
            status = e instanceof Refusal refusal
                    ? refusal.status
                    : e instanceof InvalidInputException || e instanceof SizeLimitException
                            ? Refusal.BAD_REQUEST
                            : INTERNAL_FAULT;
            reply = new Routes.Reply("text/plain", explain(e));
        }
        Headers headers = exchange.getResponseHeaders();
        headers.set("Content-Type", reply.type);
        headers.set("Content-Security-Policy", POLICY);
        headers.set("X-Content-Type-Options", "nosniff");
        headers.set("Referrer-Policy", "same-origin");
        headers.set("Cache-Control", "no-store");
        try (exchange) {
            boolean hasBody = !exchange.getRequestMethod().equals("HEAD");
            exchange.sendResponseHeaders(status, hasBody ? reply.body.length : -1);
            if (hasBody) {
                exchange.getResponseBody().write(reply.body);
            }
        }
    }

    /** Says what went wrong, with no stack trace. */
    static String explain(Throwable failure) {
        if (failure instanceof Refusal
                || failure instanceof InvalidInputException
                || failure instanceof SizeLimitException) {
            return String.valueOf(failure.getMessage());
        }
        return failure instanceof OutOfMemoryError
                ? "out of memory; start redalloc with more, as with JAVA_OPTS=-Xmx8g"
                : "internal error: " + failure;
    }

    private Routes.Reply reply(HttpExchange exchange) throws InterruptedException {
        checkHostAndOrigin(exchange.getRequestHeaders());
        Request request = Request.of(exchange.getRequestURI().getRawQuery(), exchange.getRequestBody());
        String[] steps = String.valueOf(exchange.getRequestURI().getRawPath()).split("/", 3);
        String shown = steps.length == 3 ? steps[1] : request.parameters().getOrDefault("token", "");
        if (!MessageDigest.isEqual(shown.getBytes(StandardCharsets.UTF_8), token.getBytes(StandardCharsets.UTF_8))) {
            throw new Refusal(
                    Refusal.FORBIDDEN,
                    "This address lacks the token. Use the whole address that 'redalloc open' printed.");
        }
        String route = steps[steps.length - 1];
        if (exchange.getRequestMethod().equals("POST")) {
            return routes.post(route, request);
        }
        return route.isEmpty() ? Routes.page(token) : routes.get(route, request);
    }

    /** A site that points its own name at this machine shows that name as the host, and one that sends a form shows its origin. */
    private void checkHostAndOrigin(Headers headers) {
        int port = server.getAddress().getPort();
        String suffix = port == 80 ? "" : ":" + port;
        List<String> hosts = headers.getOrDefault("Host", List.of());
        if (hosts.size() != 1
                || !List.of("127.0.0.1" + suffix, "localhost" + suffix).contains(hosts.get(0))
                || !headers.getOrDefault("Origin", List.of()).stream().allMatch(("http://" + hosts.get(0))::equals)) {
            throw new Refusal(Refusal.FORBIDDEN, "The workbench answers only its own page.");
        }
    }
}
