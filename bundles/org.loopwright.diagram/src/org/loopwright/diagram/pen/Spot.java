package org.loopwright.diagram.pen;

import org.eclipse.jdt.annotation.Nullable;

/** A point on the sheet; y grows downwards. */
public record Spot(int x, int y) {
    /** Blocks, ports and wires all lie on a grid of this pitch. */
    public static final int GRID = 8;

    public static int snap(double length) {
        return (int) Math.round(length / GRID) * GRID;
    }

    public static int snapUp(int length) {
        return -Math.floorDiv(-length, GRID) * GRID;
    }

    public Spot plus(Spot other) {
        return new Spot(x + other.x, y + other.y);
    }

    public Spot minus(Spot other) {
        return new Spot(x - other.x, y - other.y);
    }

    public Spot snapped() {
        return new Spot(snap(x), snap(y));
    }

    public Spot toward(Side side, int length) {
        return new Spot(x + side.dx * length, y + side.dy * length);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Spot spot && spot.x == x && spot.y == y;
    }

    /** A record's own hash gives most points of a grid the same few values. */
    @Override
    public int hashCode() {
        return Long.hashCode(((long) x << 32 ^ y) * 0x9e3779b97f4a7c15L);
    }

    /** The distance along the axes. */
    public int distance(Spot other) {
        return Math.abs(x - other.x) + Math.abs(y - other.y);
    }
}
