package org.ergoscope.app.recording.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.ergoscope.app.recording.table.ReadOptions.DateOrder;
import org.ergoscope.app.recording.table.Source;
import org.jspecify.annotations.Nullable;

/**
 * Parses a column of dates and times of day. A date is in ISO 8601, or like {@code 20260301}, {@code 2026/03/01}, {@code
 * 01.03.2026}, {@code 3/1/2026}, {@code 1 Mar 2026}, {@code Sun, March 1, 2026} or {@code 2 days}. A time is {@code
 * 12:00[:00[.5]] [PM]}, then perhaps an offset or a zone's name. Either part may be absent. Without a zone it is UTC.
 */
final class Stamps {
    private static final int DAY = 86_400;
    private static final int NONE = -1;
    private static final String MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";

    private static final Pattern WEEKDAY = Pattern.compile("(mon|tue|wed|thu|fri|sat|sun)[a-z]*");

    /** Hours ahead of UTC. Other names count as 0, which moves the start but no step. */
    private static final Map<String, Integer> ZONES = Map.ofEntries(
            entry("west", 1),
            entry("bst", 1),
            entry("cet", 1),
            entry("mez", 1),
            entry("cest", 2),
            entry("mesz", 2),
            entry("eet", 2),
            entry("eest", 3),
            entry("msk", 3),
            entry("jst", 9),
            entry("kst", 9),
            entry("aest", 10),
            entry("aedt", 11),
            entry("edt", -4),
            entry("est", -5),
            entry("cdt", -5),
            entry("cst", -6),
            entry("mdt", -6),
            entry("mst", -7),
            entry("pdt", -7),
            entry("pst", -8));

    private @Nullable DateOrder order;

    /** The most digits seen after a third colon. Loggers write that fraction as a count, with or without zeros. */
    private int countDigits;

    private byte[] bytes = new byte[0];
    private int at;
    private int end;
    private boolean hasDate;
    private boolean hasTime;
    private long day;
    private long second;
    private double fraction;
    private boolean guessed;
    private long lastSecond;

    /** Without an order, a date that reads either way is taken as month first, until one shows which is meant. */
    Stamps(@Nullable DateOrder order) {
        this.order = order;
    }

    /** A parser for the same column from its first row, which keeps what this one has learnt of its spelling. */
    Stamps restarted() {
        Stamps fresh = new Stamps(order);
        fresh.countDigits = countDigits;
        fresh.guessed = guessed && order == null;
        return fresh;
    }

    static CellKind kind(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return kind(bytes, 0, bytes.length);
    }

    double parse(String text, long base) {
        byte[] encoded = text.getBytes(UTF_8);
        return parse(encoded, 0, encoded.length, base);
    }

    static CellKind kind(byte[] bytes, int from, int to) {
        Stamps stamps = new Stamps(null);
        if (!stamps.scan(bytes, from, to)) {
            return CellKind.TEXT;
        }
        return stamps.hasTime ? CellKind.STAMP : CellKind.DATE;
    }

    /** Seconds after {@code base}, or {@link Numbers#BAD}. Times without a date run on past midnight. */
    double parse(byte[] text, int from, int to, long base) {
        if (!scan(text, from, to)) {
            return Numbers.BAD;
        }
        day += !hasDate && second < lastSecond - DAY / 2 ? 1 : 0;
        lastSecond = second;
        return (day * DAY + second - base) + fraction;
    }

    /** Whether any date so far could be read either way. */
    boolean guessed() {
        return guessed;
    }

    void noteGuess(Source source) {
        if (guessed) {
            source.note(
                    "Dates that could have the day or the month first are read month first. If that is wrong, give --date-order dmy.");
        }
    }

    /** The last date's, counted from 1970. */
    long day() {
        return day;
    }

    private boolean scan(byte[] text, int from, int to) {
        bytes = text;
        at = from;
        end = to;
        second = 0;
        fraction = 0;
        hasDate = date();
        if (hasDate) {
            while (at < end && "T_-: \t,;|\"".indexOf(bytes[at]) >= 0) {
                at++;
            }
        } else {
            at = from;
        }
        hasTime = at < end;
        return hasTime ? time() && zone() && at == end : hasDate;
    }

    private boolean date() {
        if (isLetter()) {
            String word = word();
            if (!WEEKDAY.matcher(word).matches()) {
                return monthFirst(month(word));
            }
            skipPunctuation();
            return isLetter() ? monthFirst(month(word())) : numberFirst();
        }
        return numberFirst();
    }

    private boolean monthFirst(int month) {
        skipPunctuation();
        int dayOfMonth = digits(2);
        skipPunctuation();
        if (end - at < 8 || bytes[at + 2] != ':') {
            return setDay(digits(4), month, dayOfMonth);
        }
        // C's ctime puts the year last. Logs leave it out, and get the first leap year since 1970.
        int timeStart = at;
        at = end - 5;
        int year = take(' ') ? digits(4) : NONE;
        end -= year >= 1000 ? 5 : 0;
        at = timeStart;
        return setDay(year >= 1000 ? year : 1972, month, dayOfMonth);
    }

    private boolean numberFirst() {
        int start = at;
        int first = digits(4);
        boolean yearFirst = at - start == 4;
        if (yearFirst && isDigit()) {
            int rest = digits(4);
            return at - start == 8 && setDay(first, rest / 100, rest % 100);
        }
        char mark = at < end ? (char) bytes[at] : ':';
        if (first == NONE || "-/._ ".indexOf(mark) < 0 || !take(mark)) {
            return false;
        }
        boolean named = isLetter();
        String word = named ? word() : "";
        if (word.equals("day") || word.equals("days")) {
            day = first;
            return true;
        }
        int middle = named ? month(word) : mark == ' ' ? NONE : digits(2);
        int lastStart = at + 1;
        int last = take(mark) ? digits(4) : NONE;
        if (middle == NONE || last == NONE || (!yearFirst && at - lastStart != 4 && at - lastStart != 2)) {
            return false;
        } else if (yearFirst) {
            return setDay(first, middle, last);
        }
        int year = last < 100 ? 2000 + last : last;
        return (named || isDayFirst(mark, first, middle)) ? setDay(year, middle, first) : setDay(year, first, middle);
    }

    private boolean setDay(int year, int month, int dayOfMonth) {
        if (year < 1000 || month < 1 || month > 12 || dayOfMonth < 1) {
            return false;
        }
        try {
            day = LocalDate.of(year, month, dayOfMonth).toEpochDay();
            return true;
        } catch (DateTimeException e) {
            return false;
        }
    }

    private static int month(String word) {
        int place = word.length() < 3 ? NONE : MONTHS.indexOf(word.substring(0, 3));
        return place >= 0 && place % 3 == 0 ? place / 3 + 1 : NONE;
    }

    private String word() {
        int start = at;
        while (at - start < 10 && isLetter()) {
            at++;
        }
        return new String(bytes, start, at - start, ISO_8859_1).toLowerCase(Locale.ROOT);
    }

    private void skipPunctuation() {
        while (at < end && " ,.-/".indexOf(bytes[at]) >= 0) {
            at++;
        }
    }

    private boolean isDayFirst(char mark, int first, int middle) {
        if (order == null && (mark == '.' || first > 12 || middle > 12)) {
            order = middle > 12 ? DateOrder.MDY : DateOrder.DMY;
        }
        guessed |= order == null;
        return order == DateOrder.DMY;
    }

    private boolean time() {
        int hour = digits(2);
        // After a date, other marks or none may part the hours, minutes and seconds.
        boolean bare = hasDate && isDigit();
        char mark = hasDate && at < end && "-._".indexOf(bytes[at]) >= 0 ? (char) bytes[at] : ':';
        int minute = bare || take(mark) ? digits(2) : NONE;
        boolean hasSeconds = bare ? isDigit() : take(mark);
        int seconds = hasSeconds ? digits(2) : 0;
        if (hasSeconds && bare && isDigit()) {
            readFraction();
        } else if (hasSeconds && take(':')) {
            int start = at;
            int count = digits(9);
            countDigits = Math.max(countDigits, at - start);
            fraction = Math.max(0, count) / Math.pow(10, countDigits);
        } else if (take('.') || take(',')) {
            if (!hasSeconds) {
                // A spreadsheet shows fine times as minutes and seconds.
                seconds = minute;
                minute = hour;
                hour = 0;
            }
            readFraction();
        }
        take(' ');
        if (end - at >= 2 && (bytes[at + 1] | 0x20) == 'm' && "AaPp".indexOf(bytes[at]) >= 0) {
            hour = hour % 12 + ((bytes[at] | 0x20) == 'p' ? 12 : 0);
            at += 2;
            take(' ');
        }
        second = 3600L * hour + 60L * minute + seconds;
        return hour >= 0 && minute >= 0 && minute < 60 && seconds >= 0 && seconds <= 60;
    }

    private void readFraction() {
        double value = 0;
        double scale = 1;
        for (; isDigit(); at++) {
            if (scale < 1e15) {
                value = 10 * value + (bytes[at] - '0');
                scale *= 10;
            }
        }
        fraction = value / scale;
    }

    /** A name, an offset, or both in either order. An offset wins, and a remark in brackets may follow. */
    private boolean zone() {
        String name = take('Z') ? "" : zoneName();
        int sign = take('+') ? 1 : take('-') ? -1 : 0;
        int hours = sign == 0 ? 0 : digits(2);
        if (sign == 0) {
            second -= name.isEmpty() ? 0 : 3600L * ZONES.getOrDefault(name, 0);
        } else {
            take(':');
            second -= sign * (3600L * hours + 60L * Math.max(0, digits(2)));
            take(' ');
            zoneName();
        }
        take(' ');
        at = take('[') || take('(') ? end : at;
        return hours != NONE;
    }

    private String zoneName() {
        int start = at;
        while (at < end && at - start < 5 && bytes[at] >= 'A' && bytes[at] <= 'Z') {
            at++;
        }
        return at == start ? "" : new String(bytes, start, at - start, ISO_8859_1).toLowerCase(Locale.ROOT);
    }

    private boolean isLetter() {
        return at < end && (bytes[at] | 0x20) >= 'a' && (bytes[at] | 0x20) <= 'z';
    }

    private int digits(int most) {
        int start = at;
        int value = 0;
        while (at - start < most && isDigit()) {
            value = 10 * value + bytes[at++] - '0';
        }
        return at == start ? NONE : value;
    }

    private boolean isDigit() {
        return at < end && bytes[at] >= '0' && bytes[at] <= '9';
    }

    private boolean take(char c) {
        boolean found = at < end && bytes[at] == c;
        at += found ? 1 : 0;
        return found;
    }
}
