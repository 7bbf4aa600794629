import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

const icons = { info: <Info />, success: <CircleCheck />, warning: <TriangleAlert />, danger: <CircleAlert /> };

type Props = { tone?: keyof typeof icons; action?: ReactNode; children: ReactNode };

export function Notice({ tone = "info", action, children }: Props) {
  return (
    <div className={`notice ${tone}`} role={tone === "danger" ? "alert" : undefined}>
      {icons[tone]}
      <div className="grow">{children}</div>
      {action}
    </div>
  );
}
