import { useState, type PointerEvent } from "react";
import type { TrendDay } from "@/api/types";
import { formatDay } from "@/lib/dates";

const series = ["open", "done"] as const;

/** The lowest of 2, 4, 6, 8, 10, 20, 40 and so on that holds the value, so that its half is whole too. */
function ceilingFor(value: number): number {
  const unit = 2 * 10 ** Math.floor(Math.log10(Math.max(value / 2, 1)));
  return Math.max(1, Math.ceil(value / unit)) * unit;
}

export function TrendChart({ days }: { days: TrendDay[] }) {
  const [pointed, setPointed] = useState<number>();
  const last = Math.max(days.length - 1, 1);
  const top = ceilingFor(Math.max(...days.flatMap(({ open, done }) => [open, done])));
  const x = (index: number) => (100 * index) / last;
  const y = (value: number) => 100 - (100 * value) / top;
  const index = Math.min(pointed ?? last, days.length - 1);
  const shown = days[index];
  if (!shown) return null;

  function point({ clientX, currentTarget }: PointerEvent) {
    const { left, width } = currentTarget.getBoundingClientRect();
    setPointed(Math.max(0, Math.round(((clientX - left) / width) * last)));
  }

  return (
    <figure className="trend">
      <figcaption className="row">
        {series.map((name) => (
          <span key={name} className={`legend ${name}`}>
            <strong>{shown[name].toLocaleString("en")}</strong> {name}
          </span>
        ))}
        <span className="muted">on {formatDay(shown.date)}</span>
      </figcaption>
      <div className="trend-scale small muted" aria-hidden>
        {[top, top / 2, 0].map((value) => (
          <span key={value}>{value.toLocaleString("en")}</span>
        ))}
      </div>
      <div className="trend-plot" aria-hidden onPointerMove={point} onPointerLeave={() => setPointed(undefined)}>
        <svg viewBox="0 0 100 100" preserveAspectRatio="none">
          <path className="grid" d={`M0 0H100M0 50H100M0 100H100M${x(index)} 0V100`} />
          {series.map((name) => {
            const line = days.map((day, at) => `${x(at)},${y(day[name])}`).join(" ");
            return (
              <g key={name} className={name}>
                <polygon points={`0,100 ${line} 100,100`} />
                <polyline points={line} />
              </g>
            );
          })}
        </svg>
        {series.map((name) => (
          <span
            key={name}
            className={`trend-dot ${name}`}
            style={{ left: `${x(index)}%`, top: `${y(shown[name])}%` }}
          />
        ))}
      </div>
      <div className="trend-days small muted" aria-hidden>
        {[days[0], days[Math.round(last / 2)], days[last]].map(
          (day) => day && <span key={day.date}>{formatDay(day.date)}</span>,
        )}
      </div>
      <ol className="visually-hidden">
        {days.map(({ date, open, done }) => (
          <li key={date}>
            {formatDay(date)}: {open} open, {done} done
          </li>
        ))}
      </ol>
    </figure>
  );
}
