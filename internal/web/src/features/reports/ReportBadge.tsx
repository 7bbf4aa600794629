import type { Report } from "@/api/types";
import { Badge } from "@/ui/Badge";

export function ReportBadge({ report }: { report: Report }) {
  if (report.voidedAt) return <Badge>No longer counts</Badge>;
  if (report.status === "approved") return <Badge tone="success">Approved</Badge>;
  if (report.status === "rejected") return <Badge tone="danger">Rejected</Badge>;
  if (report.status === "withdrawn") return <Badge>Withdrawn</Badge>;
  return report.stalled ? <Badge tone="warning">Needs a reviewer</Badge> : <Badge tone="review">In review</Badge>;
}
