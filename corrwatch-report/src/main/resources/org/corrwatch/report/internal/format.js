// Numbers and times in words.

import { data } from "./data.js";

export function whole(number) {
  return number.toLocaleString("en-US");
}

export function count(number, noun) {
  const plural = noun.endsWith("ch") ? "es" : "s";
  return `${whole(number)} ${noun}${number === 1 ? "" : plural}`;
}

export function signed(text) {
  return text.replace(/^-(?=0\.0*$)/, "").replace(/^-/, "−");
}

export function coefficient(r) {
  return r === null ? "–" : signed(r.toFixed(2));
}

/** Times are on the data's own clock already, so reading them as UTC shows them unchanged. */
export function iso(time) {
  return new Date(time).toISOString().replace("T", " ");
}

export function when({ row, time }) {
  return time === null ? `row ${whole(row)}` : iso(time).slice(0, data.timeLength);
}

export function period(from, to) {
  if (from.time === null || to.time === null) {
    return `rows ${whole(from.row)} to ${whole(to.row)}`;
  }
  const [start, end] = [when(from), when(to)];
  const sameDay = start.length > 10 && start.slice(0, 10) === end.slice(0, 10);
  return `${start} to ${sameDay ? end.slice(11) : end}`;
}

/** How long it is from one moment to another: in time where that can be told, else in rows. */
export function lapse(from, to) {
  const seconds = (to.time - from.time) / 1000;
  if (from.time === null || to.time === null || seconds < 2) {
    return count(to.row - from.row, "row");
  }
  const units = { year: 31557600, day: 86400, hour: 3600, minute: 60, second: 1 };
  const [unit, size] = Object.entries(units).find(([, length]) => seconds >= 2 * length);
  return count(Number((seconds / size).toFixed(seconds < 10 * size ? 1 : 0)), unit);
}

/** A value of a series, short enough for an axis whose ticks are `step` apart. */
export function amount(value, step) {
  if (value === 0) {
    return "0";
  }
  const magnitude = Math.floor(Math.log10(Math.abs(value)));
  const digits = Math.min(15, Math.max(1, magnitude - Math.floor(Math.log10(step)) + 2));
  const options = { maximumSignificantDigits: digits };
  if (magnitude < -4 || magnitude > 14) {
    options.notation = "scientific";
  } else if (magnitude > 6 || step >= 1e4) {
    options.notation = "compact";
  }
  return signed(value.toLocaleString("en-US", options));
}
