import { formatAge, formatTime } from "@/lib/dates";

export function Age({ time }: { time: string }) {
  return (
    <time className="muted small nowrap" dateTime={time} title={formatTime(time)}>
      {formatAge(time)}
    </time>
  );
}
