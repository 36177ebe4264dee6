// Ticks for an axis of rows. They stand where the calendar turns, so weekends, outages and clocks
// that step back take no room and need no special case.

import { iso, whole } from "./format.js";

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

function everyMillis(length, from, to) {
  return {
    floor: (time) => Math.floor(time / length) * length,
    label: (time) => iso(time).slice(from, to),
    dated: from === 0,
  };
}

function everyMonths(months) {
  return {
    floor(time) {
      const date = new Date(Math.floor(time / DAY) * DAY);
      const month = date.getUTCFullYear() * 12 + date.getUTCMonth();
      const first = month - (month % months);
      return date.setUTCFullYear(Math.floor(first / 12), first % 12, 1);
    },
    label: (time) => iso(time).slice(0, months < 12 ? 7 : 4),
    dated: true,
  };
}

const UNITS = [
  ...[1, 10, 50, 200].map((n) => everyMillis(n, 11, 23)),
  ...[1, 5, 15, 30].map((n) => everyMillis(n * SECOND, 11, 19)),
  ...[1, 2, 5, 10, 15, 30].map((n) => everyMillis(n * MINUTE, 11, 16)),
  ...[1, 2, 3, 6, 12].map((n) => everyMillis(n * HOUR, 11, 16)),
  ...[1, 2, 4, 7, 14].map((n) => everyMillis(n * DAY, 0, 10)),
  ...[1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200].map(everyMonths),
];

/** The rows at which a unit turns, or null if there are more than `most`. */
function turns(unit, rows, times, [min, max], most) {
  const ticks = [];
  for (let i = 1; i < rows.length && rows[i - 1] <= max; i++) {
    const time = rows[i] < min ? null : unit.floor(times[i]);
    if (time !== null && time > times[i - 1]) {
      const share = (time - times[i - 1]) / (times[i] - times[i - 1]);
      const row = rows[i - 1] + share * (rows[i] - rows[i - 1]);
      if (row >= min && row <= max && ticks.push({ row, time }) > most) {
        return null;
      }
    }
  }
  return ticks;
}

/** The finest unit that can be told from a neighbouring point is the finest worth showing. */
function usableUnits(times) {
  const steps = times.slice(1).map((time, i) => time - times[i]);
  const usual = steps.sort((a, b) => a - b)[steps.length >> 1];
  return UNITS.filter((unit) => unit.floor(0.9 * usual) === 0);
}

function timeTicks(units, rows, times, range, most) {
  for (const unit of units) {
    const ticks = turns(unit, rows, times, range, most);
    if (ticks) {
      let last = { row: -Infinity, day: "" };
      return ticks.flatMap(({ row, time }) => {
        if (row - last.row < (0.75 * (range[1] - range[0])) / most) {
          return [];
        }
        const day = iso(time).slice(0, 10);
        const newDay = !unit.dated && day !== last.day;
        last = { row, day };
        return { row, label: unit.label(time) + (newDay ? `\n${day}` : "") };
      });
    }
  }
  return [];
}

function rowTicks([min, max], most) {
  const least = Math.max(1, (max - min) / most);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= least);
  const ticks = [];
  for (let row = Math.ceil(Math.max(min, 1) / step) * step; row <= max; row += step) {
    ticks.push({ row, label: ticks.length === 0 ? `row ${whole(row)}` : whole(row) });
  }
  return ticks;
}

/** Returns a function from a range of rows, and the most ticks that fit, to the ticks. */
export function tickMaker(rows, times) {
  const units = times.includes(null) ? [] : usableUnits(times);
  return (range, most) => {
    const ticks = timeTicks(units, rows, times, range, most);
    return ticks.length > 0 ? ticks : rowTicks(range, most);
  };
}
