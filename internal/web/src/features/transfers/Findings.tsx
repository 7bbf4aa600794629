import { useState } from "react";
import { flushSync } from "react-dom";
import type { Import, ImportPath, Project } from "@/api/types";
import { count } from "@/lib/text";
import { Button } from "@/ui/Button";
import { Notice } from "@/ui/Notice";
import { Columns, isOverlooked } from "./Columns";
import { isUnsettled, People } from "./People";
import { Preview } from "./Preview";
import { Problems, problemsLabel, problemTotal } from "./Problems";
import { Questions } from "./Questions";
import { Statuses } from "./Statuses";
import type { Choices } from "./useChoices";

type Props = { project: Project; path: ImportPath; job: Import; choices: Choices };
type Part = "Tasks" | "Columns" | "Statuses" | "People" | "Problems";

/** What deserves a look before the start, though it does not prevent it. */
function warningsOf(job: Import): [Part, string][] {
  const amounts: [Part, number, string, string][] = [
    ["Problems", job.counts.failed, "row cannot be imported.", "rows cannot be imported."],
    [
      "Statuses",
      job.statuses.filter(({ guessed }) => guessed).length,
      "status is unknown, so its meaning is a guess.",
      "statuses are unknown, so their meanings are guesses.",
    ],
    [
      "People",
      job.people.filter((person) => isUnsettled(person, job)).length,
      "person is not matched to a member.",
      "people are not matched to a member.",
    ],
    [
      "Columns",
      job.columns.filter((column) => isOverlooked(column, job)).length,
      "column has values, and is left out.",
      "columns have values, and are left out.",
    ],
  ];
  return amounts.flatMap(([part, amount, one, many]) => (amount > 0 ? [[part, count(amount, one, many)]] : []));
}

/** What the check has found in a file, and the means to settle it. */
export function Findings({ project, path, job, choices }: Props) {
  const [part, setPart] = useState<Part>(job.needs.some(({ option }) => option === "columns") ? "Columns" : "Tasks");
  const warnings = warningsOf(job);
  const sizes: [Part, number | undefined][] = [
    ["Tasks", undefined],
    ["Columns", job.columns.length],
    ["Statuses", job.statuses.length],
    ["People", job.people.length],
    ["Problems", problemTotal(job)],
  ];

  function open(wanted: Part) {
    flushSync(() => setPart(wanted));
    const button = document.getElementById(`import-${wanted}`);
    button?.focus();
    button?.scrollIntoView({ block: "start" });
  }

  return (
    <>
      <Questions job={job} choices={choices} />
      {warnings.length > 0 && (
        <Notice tone="warning">
          <ul className="import-warnings">
            {warnings.map(([about, text]) => (
              <li key={about}>
                {text}{" "}
                <Button tone="quiet" className="link" onPress={() => open(about)}>
                  See {about.toLowerCase()}
                </Button>
              </li>
            ))}
          </ul>
        </Notice>
      )}
      <fieldset className="tabs import-parts" aria-label="Show">
        {sizes
          .filter(([name, size]) => size !== 0 || name === part)
          .map(([name, size]) => (
            <button
              key={name}
              id={`import-${name}`}
              type="button"
              aria-pressed={name === part}
              onClick={() => setPart(name)}
            >
              {name === "Problems" ? problemsLabel(job) : `${name} ${size?.toLocaleString("en") ?? ""}`}
            </button>
          ))}
      </fieldset>
      <section className="stack" aria-label={part}>
        {part === "Tasks" && <Preview job={job} />}
        {part === "Columns" && <Columns job={job} choices={choices} />}
        {part === "Statuses" && <Statuses job={job} choices={choices} />}
        {part === "People" && <People project={project} job={job} choices={choices} />}
        {part === "Problems" && <Problems path={path} job={job} />}
      </section>
    </>
  );
}
