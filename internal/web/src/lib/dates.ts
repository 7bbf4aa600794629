// A day is a calendar date, YYYY-MM-DD, and is shown the same in every time zone. A time is RFC 3339.

const dayMs = 86_400_000;
const locale = "en";

const shortDay = new Intl.DateTimeFormat(locale, { month: "short", day: "numeric", timeZone: "UTC" });
const fullDay = new Intl.DateTimeFormat(locale, { dateStyle: "medium", timeZone: "UTC" });
const relative = new Intl.RelativeTimeFormat(locale, { numeric: "auto", style: "narrow" });

// Making a format is slow, and every card asks for today.
const dayFormats = new Map<string | undefined, Intl.DateTimeFormat>();

/** Today's day in a time zone, by default the browser's. */
export function today(timeZone?: string): string {
  const format = dayFormats.get(timeZone) ?? new Intl.DateTimeFormat("sv", { dateStyle: "short", timeZone });
  dayFormats.set(timeZone, format);
  return format.format(Date.now());
}

export function addDays(day: string, days: number): string {
  return new Date(Date.parse(day) + days * dayMs).toISOString().slice(0, 10);
}

export function daysBetween(from: string, to: string): number {
  return Math.round((Date.parse(to) - Date.parse(from)) / dayMs);
}

/** Leaves out the year of a day that is near enough to be clear without it. */
export function formatDay(day: string): string {
  return (Math.abs(Date.parse(day) - Date.now()) < 150 * dayMs ? shortDay : fullDay).format(Date.parse(day));
}

export function formatWeekday(day: string): string {
  return new Date(day).toLocaleDateString(locale, { weekday: "long", month: "long", day: "numeric", timeZone: "UTC" });
}

export function formatRange(start: string | null, due: string | null): string {
  if (start && due) return `${formatDay(start)} – ${formatDay(due)}`;
  if (start) return `From ${formatDay(start)}`;
  return due ? `Until ${formatDay(due)}` : "No dates";
}

export function formatTime(time: string, timeZone?: string): string {
  return new Date(time)
    .toLocaleString(locale, { dateStyle: "medium", timeStyle: "short", timeZone })
    .replace(/ (?=[AP]M$)/, "\u00a0");
}

export function formatAge(time: string): string {
  const minutes = Math.max(0, (Date.now() - Date.parse(time)) / 60_000);
  if (minutes < 1) return "just now";
  if (minutes < 60) return relative.format(-Math.floor(minutes), "minute");
  if (minutes < 24 * 60) return relative.format(-Math.floor(minutes / 60), "hour");
  if (minutes < 14 * 24 * 60) return relative.format(-Math.floor(minutes / 24 / 60), "day");
  return new Date(time).toLocaleDateString(locale, { dateStyle: "medium" });
}
