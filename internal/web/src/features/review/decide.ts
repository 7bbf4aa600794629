import { api, ok } from "@/api/client";
import { hasStatus } from "@/api/errors";
import { ifMatch, reportPath, reportUrl } from "@/api/paths";
import type { Report } from "@/api/types";
import { refreshReports } from "@/features/reports/queries";

/** Each decision names the version that was read, so that none is made on an edit that came since. */
async function decide(
  report: Report,
  send: (params: { path: ReturnType<typeof reportPath>; header: ReturnType<typeof ifMatch> }) => Promise<Report>,
): Promise<Report> {
  const path = reportPath(report);
  try {
    return await send({ path, header: ifMatch(report) });
  } catch (error) {
    throw hasStatus(error, 412)
      ? new Error("The report changed while you were reading, so nothing was decided.", { cause: error })
      : error;
  } finally {
    void refreshReports(path);
  }
}

export function approve(report: Report, complete: boolean): Promise<Report> {
  return decide(report, (params) => ok(api.POST(`${reportUrl}/approve`, { params, body: { complete } })));
}

export function reject(report: Report, reason: string): Promise<Report> {
  return decide(report, (params) => ok(api.POST(`${reportUrl}/reject`, { params, body: { reason } })));
}
