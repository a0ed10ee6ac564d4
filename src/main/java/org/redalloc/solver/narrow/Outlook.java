package org.redalloc.solver.narrow;

import java.util.Arrays;

/**
 * What each option of one layer can lead to from one label: the least loss, its toll included, over the vectors of the
 * {@link Envelope} that follow it.
 *
 * <p>A vector is useful only if some option stays within the room with it, and then so does a {@linkplain Tolls
 * contender}. So the few contenders shortlist the vectors, and the many options see only the shortlist.
 */
final class Outlook {
    /** For each mode, where the label's mass goes. */
    final double[][] spread;

    /** The vector that gave the last {@link #leastLoss}. */
    int vector;

    private final Strip strip;
    private final int layer;
    private final int[] contenders;
    private final double[][] losses;

    /** For each option, its toll, and the chance of passing the toll and being in each of the three modes. */
    private final double[] tolls;

    private final double[][] passing;

    /** For each mode and vector, the label's loss if the subsystem is in that mode. The shortlist comes first. */
    private final double[][] byMode;

    /** For each mode, the least of those on the shortlist. */
    private final double[] floors = new double[Strip.SHORT + 1];

    private final double[] least;
    private final int[] shortlist;
    private int listed;
    private double room;

    Outlook(Tables tables, Envelope envelope, int layer) {
        this.layer = layer;
        strip = tables.strip;
        contenders = envelope.tolls[layer].contenders;
        losses = envelope.losses[layer + 1];
        spread = strip.newSpread(layer);
        tolls = new double[tables.options[layer].length];
        passing = new double[floors.length][tolls.length];
        for (int place = 0; place < tolls.length; place++) {
            tolls[place] = envelope.tolls[layer].toll(place);
            double passed = envelope.tolls[layer].passed(place);
            for (int mode = 0; mode < spread.length; mode++) {
                passing[mode][place] = passed * tables.chances[layer][place][mode];
            }
        }
        least = new double[losses[0].length];
        byMode = new double[floors.length][least.length];
        shortlist = new int[least.length];
    }

    /** Takes a label's masses, read from an offset, and returns whether any option keeps its loss within the room. */
    boolean enter(double[] mass, int offset, double room) {
        this.room = room;
        strip.spread(layer, mass, offset, spread);
        for (int mode = 0; mode < spread.length; mode++) {
            Arrays.fill(byMode[mode], spread[mode][losses.length]);
            for (int state = 0; state < losses.length; state++) {
                if (spread[mode][state] > 0) {
                    addTimes(byMode[mode], spread[mode][state], losses[state]);
                }
            }
        }
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int place : contenders) {
            if (tolls[place] <= room) {
                lowerTo(place);
            }
        }
        Arrays.fill(floors, 1);
        listed = 0;
        for (int i = 0; i < least.length; i++) {
            if (least[i] <= room) {
                for (int mode = 0; mode < spread.length; mode++) {
                    byMode[mode][listed] = byMode[mode][i];
                    floors[mode] = Math.min(floors[mode], byMode[mode][i]);
                }
                shortlist[listed++] = i;
            }
        }
        return listed > 0;
    }

    private static void addTimes(double[] sum, double factor, double[] terms) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * terms[i];
        }
    }

    private void lowerTo(int place) {
        double toll = tolls[place];
        double working = passing[Strip.WORKING][place];
        double open = passing[Strip.OPEN][place];
        double shorted = passing[Strip.SHORT][place];
        double[] ifWorking = byMode[Strip.WORKING];
        double[] ifOpen = byMode[Strip.OPEN];
        double[] ifShort = byMode[Strip.SHORT];
        double[] lowest = least;
        for (int i = 0; i < lowest.length; i++) {
            lowest[i] = Math.min(lowest[i], toll + working * ifWorking[i] + open * ifOpen[i] + shorted * ifShort[i]);
        }
    }

    /** Returns the least loss with an option if that is within the room, and otherwise something above the room. */
    double leastLoss(int place) {
        double toll = tolls[place];
        double working = passing[Strip.WORKING][place];
        double open = passing[Strip.OPEN][place];
        double shorted = passing[Strip.SHORT][place];
        double lowest = Double.POSITIVE_INFINITY;
        if (toll + working * floors[Strip.WORKING] + open * floors[Strip.OPEN] + shorted * floors[Strip.SHORT] > room) {
            return lowest;
        }
        double[] ifWorking = byMode[Strip.WORKING];
        double[] ifOpen = byMode[Strip.OPEN];
        double[] ifShort = byMode[Strip.SHORT];
        int best = 0;
        for (int i = 0; i < listed; i++) {
            double loss = toll + working * ifWorking[i] + open * ifOpen[i] + shorted * ifShort[i];
            if (loss < lowest) {
                lowest = loss;
                best = i;
            }
        }
        vector = shortlist[best];
        return lowest;
    }
}
