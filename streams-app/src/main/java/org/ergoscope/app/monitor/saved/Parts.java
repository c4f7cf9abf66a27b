package org.ergoscope.app.monitor.saved;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The ledger of a monitor's saved parts. The head is written on every save. Whatever is large, or seldom changes, has
 * an <i>owner</i> whose parts are named {@code owner.number}, written only when they change, and deleted by the first
 * save that does not {@link #claim} the owner.
 */
public final class Parts {
    public static final String HEAD = "head";
    /** What an owner's number is until its first save. */
    public static final int UNSAVED = 0;

    private final Map<Integer, Set<Integer>> stored = new HashMap<>();
    private final Set<Integer> claimed = new HashSet<>();
    private final Out head = new Out();
    private final Out part = new Out();
    private int lastOwner;

    /** Takes note of what the store holds. */
    public Parts(Set<String> names) {
        for (String name : names) {
            int dot = name.indexOf('.');
            if (dot > 0) {
                int owner = Integer.parseInt(name, 0, dot, 10);
                numbers(owner).add(Integer.parseInt(name, dot + 1, name.length(), 10));
                lastOwner = Math.max(lastOwner, owner);
            }
        }
    }

    public Out head() {
        return head;
    }

    /** Keeps an owner's parts, and writes its number in the head. Returns that number, which is new if it had none. */
    public int claim(int owner) {
        int number = owner == UNSAVED ? ++lastOwner : owner;
        claimed.add(number);
        head.whole(number);
        return number;
    }

    /** Where to write the content of the next {@link #put}. */
    public Out part() {
        return part;
    }

    public void put(int owner, int number, StateSink sink) {
        numbers(owner).add(number);
        sink.put(owner + "." + number, part.take());
    }

    public void finish(StateSink sink) {
        sink.put(HEAD, head.take());
        stored.entrySet().removeIf(entry -> {
            boolean gone = !claimed.contains(entry.getKey());
            if (gone) {
                entry.getValue().forEach(number -> sink.delete(entry.getKey() + "." + number));
            }
            return gone;
        });
        claimed.clear();
    }

    private Set<Integer> numbers(int owner) {
        return stored.computeIfAbsent(owner, none -> new HashSet<>());
    }

    /** The parts as a store gives them back. */
    public static final class Saved {
        private final Map<String, byte[]> parts;
        private final String what;
        private final In head;

        public Saved(String channel, Map<String, byte[]> parts) {
            this.parts = parts;
            what = "The saved state of channel '" + channel + "'";
            head = open(HEAD);
        }

        public In head() {
            return head;
        }

        public In part(int owner, int number) {
            return open(owner + "." + number);
        }

        private In open(String name) {
            return new In(parts.getOrDefault(name, new byte[0]), what + " (part " + name + ")");
        }
    }
}
