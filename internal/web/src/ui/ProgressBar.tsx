import type { Progress } from "@/api/types";

export function percentDone(progress: Progress | null): number {
  return progress?.total ? Math.floor((100 * progress.done) / progress.total) : 0;
}

export function ProgressBar({ progress }: { progress: Progress | null }) {
  if (!progress) return null;
  return (
    <span className="progress">
      <span className="progress-track">
        <span style={{ width: `${percentDone(progress)}%` }} />
      </span>
      <span className="small muted nowrap">
        {progress.done.toLocaleString("en")} of {progress.total.toLocaleString("en")}
        <span className="visually-hidden"> tasks done</span>
      </span>
    </span>
  );
}
