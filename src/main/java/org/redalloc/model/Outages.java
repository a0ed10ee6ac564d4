package org.redalloc.model;

/**
 * How a system's downtime comes, in the long run and in the problem's unit of time.
 *
 * @param failureFrequency the number of outages in a unit of time
 * @param meanUpTime the mean time from the end of one outage to the start of the next; infinite if there are none
 * @param meanDownTime the mean length of an outage
 */
public record Outages(double failureFrequency, double meanUpTime, double meanDownTime) {}
