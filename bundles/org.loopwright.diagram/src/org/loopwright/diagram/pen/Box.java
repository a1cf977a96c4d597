package org.loopwright.diagram.pen;

/** A rectangle on the sheet. */
public record Box(int x, int y, int width, int height) {
    public static Box between(Spot a, Spot b) {
        return new Box(
                Math.min(a.x(), b.x()), Math.min(a.y(), b.y()), Math.abs(a.x() - b.x()), Math.abs(a.y() - b.y()));
    }

    public int right() {
        return x + width;
    }

    public int bottom() {
        return y + height;
    }

    public Spot centre() {
        return new Spot(x + width / 2, y + height / 2);
    }

    public Box grown(int across, int down) {
        return new Box(x - across, y - down, width + 2 * across, height + 2 * down);
    }

    public Box moved(Spot by) {
        return new Box(x + by.x(), y + by.y(), width, height);
    }

    public Spot corner() {
        return new Spot(x, y);
    }

    public Box union(Box other) {
        return between(
                new Spot(Math.min(x, other.x), Math.min(y, other.y)),
                new Spot(Math.max(right(), other.right()), Math.max(bottom(), other.bottom())));
    }

    /** Touching is not overlapping. */
    public boolean overlaps(Box other) {
        return x < other.right() && other.x < right() && y < other.bottom() && other.y < bottom();
    }

    public boolean contains(Spot spot) {
        return spot.x() >= x && spot.x() <= right() && spot.y() >= y && spot.y() <= bottom();
    }
}
