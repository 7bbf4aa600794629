import { addDays, daysBetween } from "@/lib/dates";

export type Dates = { startDate: string | null; dueDate: string | null };

/** A missing end is that of the nearest level above that has one. */
export function inherit(own: Dates, above: Dates): Dates {
  return { startDate: own.startDate ?? above.startDate, dueDate: own.dueDate ?? above.dueDate };
}

export type Timeline = {
  /** Where a day starts, as a percentage of the width. */
  at: (day: string) => number;
  /** The width of one day. */
  day: number;
  ticks: { day: string; label: string }[];
};

const mostTicks = 7;
const tickFormat = (options: Intl.DateTimeFormatOptions) =>
  new Intl.DateTimeFormat("en", { ...options, timeZone: "UTC" });

/** A timeline that holds today and all the dates, with some room at each end. */
export function timelineOf(ranges: Dates[], today: string): Timeline {
  const days = [
    today,
    ...ranges.flatMap(({ startDate, dueDate }) => [startDate ?? today, dueDate ?? today]),
  ].toSorted();
  const [earliest = today, latest = today] = [days[0], days.at(-1)];
  const span = Math.max(daysBetween(earliest, latest), 21);
  const margin = Math.ceil(span / 25);
  const length = span + 1 + 2 * margin;
  const at = (day: string) => (100 * (daysBetween(earliest, day) + margin)) / length;
  return {
    at,
    day: 100 / length,
    ticks: (span <= 7 * mostTicks ? weekTicks(earliest) : monthTicks(earliest, span)).filter(
      ({ day }) => at(day) >= 0 && at(day) < 93,
    ),
  };
}

function weekTicks(first: string): Timeline["ticks"] {
  const format = tickFormat({ month: "short", day: "numeric" });
  const monday = addDays(first, -((new Date(first).getUTCDay() + 6) % 7));
  return Array.from({ length: mostTicks + 2 }, (_, week) => addDays(monday, 7 * week)).map((day) => ({
    day,
    label: format.format(Date.parse(day)),
  }));
}

function monthTicks(first: string, span: number): Timeline["ticks"] {
  const step = Math.ceil(span / 31 / mostTicks);
  const format = tickFormat({ month: "short", year: step > 1 ? "numeric" : undefined });
  return Array.from({ length: mostTicks + 2 }, (_, index) => {
    const date = new Date(first);
    date.setUTCMonth(date.getUTCMonth() + index * step, 1);
    return { day: date.toISOString().slice(0, 10), label: format.format(date) };
  });
}
