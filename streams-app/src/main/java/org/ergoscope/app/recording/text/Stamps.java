package org.ergoscope.app.recording.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import org.ergoscope.app.recording.table.ReadOptions.DateOrder;
import org.jspecify.annotations.Nullable;

/**
 * Parses a column of dates and times of day: ISO 8601, {@code 2026/03/01}, {@code 01.03.2026}, {@code 01-Mar-2026} or {@code 3/1/2026},
 * then {@code 12:00[:00[.5]] [PM] [Z|+01:00]}. Either part may be absent. Times without an offset count as UTC.
 */
final class Stamps {
    private static final int DAY = 86_400;
    private static final int NONE = -1;
    private static final String MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";

    private @Nullable DateOrder order;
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

    static Cells.Kind kind(byte[] bytes, int from, int to) {
        Stamps stamps = new Stamps(null);
        if (!stamps.scan(bytes, from, to)) {
            return Cells.Kind.TEXT;
        }
        return stamps.hasTime ? Cells.Kind.STAMP : Cells.Kind.DATE;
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

    /** The order of day and month, once a date has shown it. */
    @Nullable
    DateOrder order() {
        return order;
    }

    /** Whether any date so far could be read either way. */
    boolean guessed() {
        return guessed;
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
            while (at < end && "T_ \t,;|\"".indexOf(bytes[at]) >= 0) {
                at++;
            }
        } else {
            at = from;
        }
        hasTime = at < end;
        return hasTime ? time() && zone() && at == end : hasDate;
    }

    private boolean date() {
        int start = at;
        int first = digits(4);
        boolean yearFirst = at - start == 4;
        char mark = at < end ? (char) bytes[at] : ' ';
        if (first == NONE || "-/.".indexOf(mark) < 0 || !take(mark)) {
            return false;
        }
        boolean named = !isDigit();
        int middle = named ? monthName() : digits(2);
        int lastStart = at + 1;
        int last = take(mark) ? digits(4) : NONE;
        if (middle == NONE || last == NONE || (!yearFirst && at - lastStart != 4 && at - lastStart != 2)) {
            return false;
        }
        try {
            int year = last < 100 ? 2000 + last : last;
            day = (yearFirst
                            ? LocalDate.of(first, middle, last)
                            : named || isDayFirst(mark, first, middle)
                                    ? LocalDate.of(year, middle, first)
                                    : LocalDate.of(year, first, middle))
                    .toEpochDay();
            return true;
        } catch (DateTimeException e) {
            return false;
        }
    }

    private int monthName() {
        int place = end - at < 3 ? NONE : MONTHS.indexOf(new String(bytes, at, 3, ISO_8859_1).toLowerCase(Locale.ROOT));
        at = Math.min(end, at + 3);
        return place >= 0 && place % 3 == 0 ? place / 3 + 1 : NONE;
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
        int minute = take(':') ? digits(2) : NONE;
        boolean hasSeconds = take(':');
        int seconds = hasSeconds ? digits(2) : 0;
        if (take('.') || take(',')) {
            if (!hasSeconds) {
                // A spreadsheet shows fine times as minutes and seconds.
                seconds = minute;
                minute = hour;
                hour = 0;
            }
            readFraction();
        }
        take(' ');
        boolean afternoon = take('P') || take('p');
        if (afternoon || take('A') || take('a')) {
            hour = take('M') || take('m') ? hour % 12 + (afternoon ? 12 : 0) : NONE;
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

    private boolean zone() {
        int sign = take('+') ? 1 : take('-') ? -1 : 0;
        if (sign == 0) {
            return at == end || take('Z') || (take('U') && take('T') && take('C'));
        }
        int hours = digits(2);
        take(':');
        second -= sign * (3600L * hours + 60L * Math.max(0, digits(2)));
        return hours != NONE;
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
