package org.redalloc.structure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.redalloc.internal.Require;

/**
 * The rule that says, from which subsystems work, whether the system does. Nodes nest, and a subsystem that appears
 * several times is one and the same subsystem.
 *
 * <pre>{@code
 * Structure.series(Structure.of("supply"), Structure.kOutOfN(2, "left", "middle", "right"));
 * }</pre>
 */
public sealed interface Structure {
    /** Returns the nodes directly inside this one. */
    List<Structure> members();

    /** Returns the names of the subsystems that it mentions, in order of first appearance. */
    default Set<String> subsystems() {
        if (this instanceof Member member) {
            return Set.of(member.subsystem());
        }
        Set<String> names = new LinkedHashSet<>();
        members().forEach(member -> names.addAll(member.subsystems()));
        return Collections.unmodifiableSet(names);
    }

    static Structure of(String subsystem) {
        return new Member(subsystem);
    }

    static Series series(String... subsystems) {
        return new Series(named(subsystems));
    }

    static Series series(Structure... members) {
        return new Series(List.of(members));
    }

    static Parallel parallel(String... subsystems) {
        return new Parallel(named(subsystems));
    }

    static Parallel parallel(Structure... members) {
        return new Parallel(List.of(members));
    }

    static KOutOfN kOutOfN(int k, String... subsystems) {
        return new KOutOfN(k, named(subsystems));
    }

    /** Returns a structure that works when every member of some path works. */
    static Parallel paths(List<List<Structure>> paths) {
        return new Parallel(paths.stream().<Structure>map(Series::new).toList());
    }

    /** Returns a line that fails when k neighbours have all failed. */
    static Consecutive consecutive(int k, String... subsystems) {
        return new Consecutive(k, named(subsystems), false, k);
    }

    private static List<Structure> named(String... subsystems) {
        return Arrays.stream(subsystems).map(Structure::of).toList();
    }

    private static <T> List<T> some(String key, List<T> members) {
        Require.that(!members.isEmpty(), key, "must not be empty");
        return List.copyOf(members);
    }

    /** One subsystem. */
    record Member(String subsystem) implements Structure {
        @Override
        public List<Structure> members() {
            return List.of();
        }
    }

    /** Works when all members work. */
    record Series(List<Structure> members) implements Structure {
        public Series {
            members = some("series", members);
        }
    }

    /** Works when any member works. */
    record Parallel(List<Structure> members) implements Structure {
        public Parallel {
            members = some("parallel", members);
        }
    }

    /** Works when at least k members work. */
    record KOutOfN(int k, List<Structure> members) implements Structure {
        public KOutOfN {
            members = some("of", members);
            Require.between("k", k, 1, members.size());
        }
    }

    /**
     * Fails when k neighbours have all failed. Put it in series with its source and sink, if they can fail.
     *
     * @param sourceReach how many failures in a row at the start of a line cut it off; k, unless the source is stronger
     */
    record Consecutive(int k, List<Structure> members, boolean circular, int sourceReach) implements Structure {
        public Consecutive {
            members = some("of", members);
            Require.atLeast("sourceReach", sourceReach, Require.atLeast("k", k, 1));
            Require.that(!circular || sourceReach == k, "sourceReach", "applies to a line, not to a ring");
        }

        /** Returns the members that matter: all but those that the source reaches past. */
        public List<Structure> relevantMembers() {
            return members.subList(Math.min(sourceReach - k, members.size()), members.size());
        }
    }

    /** Fails when some r neighbours hold k or more that have failed. */
    record Window(int k, int r, List<Structure> members, boolean circular) implements Structure {
        public Window {
            members = some("of", members);
            Require.between("k", k, 1, Require.between("r", r, 1, members.size()));
        }
    }

    /** A line of three-state subsystems that fails when kOpen neighbours are all open or kShort are all short. */
    record DualMode(int kOpen, int kShort, List<Structure> members) implements Structure {
        public DualMode {
            members = some("of", members);
            Require.atLeast("kOpen", kOpen, 1);
            Require.atLeast("kShort", kShort, 1);
            Require.that(
                    members.stream().allMatch(Member.class::isInstance),
                    "of",
                    "the members of dualMode must be subsystems");
        }
    }

    /** Works when working links join the source to the sink. */
    record Network(String source, String sink, List<Link> links) implements Structure {
        public Network {
            links = some("links", links);
            Require.that(!source.equals(sink), "sink", "must differ from the source");
            Map<String, List<String>> onward = new HashMap<>();
            for (Link link : links) {
                onward.computeIfAbsent(link.from(), junction -> new ArrayList<>())
                        .add(link.to());
                if (!link.directed()) {
                    onward.computeIfAbsent(link.to(), junction -> new ArrayList<>())
                            .add(link.from());
                }
            }
            Require.that(onward.containsKey(source), "source", "no link leaves the source '" + source + "'");
            Set<String> reached = new HashSet<>(Set.of(source));
            Deque<String> waiting = new ArrayDeque<>(reached);
            while (!waiting.isEmpty()) {
                for (String next : onward.getOrDefault(waiting.pop(), List.of())) {
                    if (reached.add(next)) {
                        waiting.add(next);
                    }
                }
            }
            Require.that(
                    reached.contains(sink),
                    "sink",
                    "no chain of links reaches the sink '" + sink + "' from the source '" + source + "'");
        }

        @Override
        public List<Structure> members() {
            return links.stream()
                    .flatMap(link -> link.subsystem().stream())
                    .map(Structure::of)
                    .toList();
        }
    }

    /** A link between two junctions of a network. Without a subsystem it never fails. */
    record Link(String from, String to, Optional<String> subsystem, boolean directed) {
        public Link {
            Require.that(!from.equals(to), "to", "a link cannot join '" + from + "' to itself");
        }

        /** Returns a two-way link that works while the subsystem does. */
        public static Link of(String from, String to, String subsystem) {
            return new Link(from, to, Optional.of(subsystem), false);
        }
    }
}
