package org.redalloc.model.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.redalloc.InvalidInputException;

/** Checks a formula before a library evaluates it, since that accepts more than the format does and does not say where a fault is. */
public final class FormulaSyntax {
    private static final int LONGEST = 500;
    private static final int DEEPEST = 30;
    private static final Pattern TOKEN =
            Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?|\\p{L}[\\p{L}\\d_]*|\\S");
    private static final List<String> FUNCTIONS = List.of("exp", "ln", "sqrt");

    private FormulaSyntax() {}

    /** Returns the tokens in lower case, or throws {@link InvalidInputException} with the place of the first fault. */
    public static List<String> tokens(String text) {
        if (text.length() > LONGEST) {
            throw new InvalidInputException(
                    "the formula is longer than " + LONGEST + " characters, which is the limit");
        }
        List<String> tokens = new ArrayList<>();
        Deque<Integer> open = new ArrayDeque<>();
        boolean wantsValue = true;
        for (Matcher found = TOKEN.matcher(text); found.find(); ) {
            String token = found.group().toLowerCase(Locale.ROOT);
            String last = tokens.isEmpty() ? "" : tokens.get(tokens.size() - 1);
            boolean isValue = found.group(1) != null || token.equals("n") || token.equals("x");
            boolean startsValue = isValue || token.equals("(") || FUNCTIONS.contains(token);
            String cause = "";
            if (!startsValue && !(token.length() == 1 && "+-*/^)".contains(token))) {
                cause =
                        "is not known; a formula has numbers with a decimal point, n, x, + - * / ^, brackets, exp, ln and sqrt";
            } else if (FUNCTIONS.contains(last) && !token.equals("(")) {
                cause = "follows " + last + ", which needs brackets";
            } else if (startsValue && !wantsValue) {
                cause = "needs an operator before it, such as *";
            } else if (wantsValue && !startsValue && !token.equals("-") && !token.equals("+")) {
                cause = "needs a value before it"
                        + (last.equals("*") && token.equals("*") ? "; a power is written ^" : "");
            } else if (token.equals("(") ? open.size() == DEEPEST : token.equals(")") && open.poll() == null) {
                cause = token.equals("(")
                        ? "is more than " + DEEPEST + " brackets deep, which is the limit"
                        : "closes no bracket";
            }
            if (!cause.isEmpty()) {
                throw fault(found.group(), found.start(), cause);
            } else if (token.equals("(")) {
                open.push(found.start());
            }
            wantsValue = !isValue && !token.equals(")");
            tokens.add(token);
        }
        if (wantsValue) {
            throw new InvalidInputException(
                    "the formula ends at character " + text.length() + ", where a value should follow");
        } else if (!open.isEmpty()) {
            throw fault("(", open.element(), "is never closed");
        }
        return tokens;
    }

    private static InvalidInputException fault(String token, int index, String cause) {
        return new InvalidInputException("'" + token + "', at character " + (index + 1) + " of the formula, " + cause);
    }
}
