package org.redalloc.workbench;

/** A request that is turned down, with the HTTP status to give it. */
final class Refusal extends RuntimeException {
    static final int BAD_REQUEST = 400;
    static final int FORBIDDEN = 403;
    static final int NOT_FOUND = 404;
    static final int CONFLICT = 409;

    final int status;

    Refusal(int status, String message) {
        super(message);
        this.status = status;
    }
}
