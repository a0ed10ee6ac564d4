package org.redalloc.report.internal.diagram;

/** A place in a network's drawing. */
record Point(double x, double y) {
    Point minus(Point other) {
        return new Point(x - other.x, y - other.y);
    }

    double distance(Point other) {
        return Math.sqrt((x - other.x) * (x - other.x) + (y - other.y) * (y - other.y));
    }

    /** Returns the point a share of the way to another, and some distance to one side of that line. */
    Point toward(Point other, double share, double aside) {
        Point along = other.minus(this);
        double across = aside == 0 ? 0 : aside / Math.max(1, distance(other));
        return new Point(x + share * along.x - across * along.y, y + share * along.y + across * along.x);
    }

    /** Returns whether the line from a to b crosses that from c to d. Sharing an end is not crossing. */
    static boolean cross(Point a, Point b, Point c, Point d) {
        return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
    }

    private static double side(Point from, Point to, Point point) {
        return (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
    }
}
