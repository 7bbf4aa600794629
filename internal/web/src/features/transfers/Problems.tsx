import { keepPreviousData, useInfiniteQuery } from "@tanstack/react-query";
import { useState } from "react";
import { notKept } from "@/api/cache";
import { api, ok } from "@/api/client";
import { pagedQuery } from "@/api/paging";
import type { Import, ImportPath } from "@/api/types";
import { count } from "@/lib/text";
import { Badge, type BadgeTone } from "@/ui/Badge";
import { Select } from "@/ui/Field";
import { Empty, Paged } from "@/ui/states";
import { importQuery, importUrl } from "./queries";

const severities = ["error", "warning", "info"] as const;
type Severity = (typeof severities)[number];

const kinds: Record<Severity, { name: string; tone: BadgeTone; means: string }> = {
  error: { name: "Error", tone: "danger", means: "the row is not imported" },
  warning: { name: "Warning", tone: "warning", means: "changed or left out" },
  info: { name: "Note", tone: "neutral", means: "as expected" },
};

export function problemTotal({ problemCounts: { error, warning, info } }: Import): number {
  return error + warning + info;
}

/** Notes are counted apart, since an ordinary file has one for nearly every row. */
export function problemsLabel({ problemCounts: { error, warning, info } }: Import): string {
  const problems = `Problems ${(error + warning).toLocaleString("en")}`;
  return info > 0 ? `${problems}, notes ${info.toLocaleString("en")}` : problems;
}

export function Problems({ path, job }: { path: ImportPath; job: Import }) {
  const [severity, setSeverity] = useState<Severity>();
  const query = useInfiniteQuery({
    // Each check has problems of its own, and a cursor serves only one check.
    ...pagedQuery([...importQuery(path).queryKey, "problems", job.version, job.problemCounts, severity], (cursor) =>
      ok(api.GET(`${importUrl}/problems`, { params: { path, query: { severity, cursor, limit: 50 } } })),
    ),
    ...notKept,
    placeholderData: keepPreviousData,
  });
  const choices = severities.map((id) => ({
    id,
    label: `${count(job.problemCounts[id], kinds[id].name.toLowerCase())}: ${kinds[id].means}`,
  }));
  return (
    <>
      <div className="problem-filter">
        <Select
          aria-label="Severity"
          choices={[{ id: "", label: `All ${problemTotal(job).toLocaleString("en")}` }, ...choices]}
          value={severity ?? ""}
          onChange={({ target }) => setSeverity(severities.find((id) => id === target.value))}
        />
      </div>
      <div className="panel">
        <Paged query={query} empty={<Empty title="There are none" />}>
          {(problems) => (
            <ul className="rows">
              {problems.map(({ row, column, severity: kind, message }, index) => (
                // oxlint-disable-next-line react/no-array-index-key -- a problem has no id, and its row holds no state
                <li key={index} className="list-row problem">
                  <Badge tone={kinds[kind].tone}>{kinds[kind].name}</Badge>
                  <div className="grow">
                    <p className="plain-text">{message}</p>
                    <p className="small muted truncate">
                      {row > 0 ? `Row ${row}` : "The whole file"}
                      {column && ` · ${column}`}
                    </p>
                  </div>
                </li>
              ))}
            </ul>
          )}
        </Paged>
      </div>
    </>
  );
}
