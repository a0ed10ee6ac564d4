package org.redalloc.model;

/** Who answers for a study, and which issue of it this is. It is text for the report, and any of it may be empty. */
public record About(String author, String revision, String date, String notes) {
    /** Says nothing. */
    public static final About NONE = new About("", "", "", "");
}
