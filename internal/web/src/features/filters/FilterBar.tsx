import { useQuery } from "@tanstack/react-query";
import {
  ChartNoAxesGantt,
  CircleDot,
  Folder,
  ListFilter,
  Search,
  SignalHigh,
  Stamp,
  Tag,
  UserRound,
  UserRoundCog,
  X,
} from "lucide-react";
import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from "react";
import { projectPath } from "@/api/paths";
import type { Priority, Project, Status } from "@/api/types";
import { collectionsQuery, phasesQuery } from "@/features/plan/queries";
import { StatusIcon } from "@/features/task/icons";
import { statuses, statusNames } from "@/features/task/names";
import { labelOption, priorityOptions, projectCollections, projectLabels } from "@/features/task/options";
import { useDebounced, useShortcut } from "@/lib/hooks";
import { capitalize, toggled } from "@/lib/text";
import { Button, type ButtonProps } from "@/ui/Button";
import { Picker } from "@/ui/Picker";
import { flags, isFiltered, type Filters } from "./filters";
import { membersByName, ownersByName } from "./people";
import "./filters.css";

const flagNames = { open: "Not done", overdue: "Overdue", unassigned: "Unassigned", topLevel: "Hide subtasks" };
const flagOptions = flags.map((id) => ({ id, label: flagNames[id] }));
const statusOptions = statuses.map((id) => ({ id, label: statusNames[id], icon: <StatusIcon status={id} /> }));

const peopleFilters = [
  { filter: "assignee", name: "Assignee", icon: <UserRound />, source: membersByName },
  { filter: "reviewer", name: "Reviewer", icon: <Stamp />, source: membersByName },
  { filter: "owner", name: "Owner", icon: <UserRoundCog />, source: ownersByName },
] as const;

type Props = {
  project: Project;
  filters: Filters;
  onChange: (filters: Filters) => void;
  withStatus?: boolean;
  children?: ReactNode;
};

export function FilterBar({ project, filters, onChange, withStatus, children }: Props) {
  const path = projectPath(project);
  const { label = [], priority = [], status = [], collectionId, phaseId } = filters;
  const set = (change: Filters) => onChange({ ...filters, ...change });
  const setFlags = flags.filter((flag) => filters[flag]);
  const collection = useQuery({
    ...collectionsQuery(path),
    enabled: Boolean(collectionId),
    refetchOnMount: false,
  }).data?.find(({ id }) => id === collectionId);
  const phase = useQuery({ ...phasesQuery(path), enabled: Boolean(phaseId), refetchOnMount: false }).data?.find(
    ({ id }) => id === phaseId,
  );

  return (
    <search className="toolbar filters">
      <TextFilter value={filters.q ?? ""} onChange={(q) => set({ q })} />
      {peopleFilters.map(({ filter, name, icon, source }) => (
        <Picker
          key={filter}
          label={name}
          multiple
          options={[{ id: "me", label: "Me", icon: <UserRound /> }]}
          source={source(project.org)}
          selected={filters[filter] ?? []}
          onPick={({ id }) => set({ [filter]: toggled(filters[filter] ?? [], id) })}
        >
          <FilterButton icon={icon} name={name} values={filters[filter] ?? []} />
        </Picker>
      ))}
      {(withStatus || status.length > 0) && (
        <Picker
          label="Status"
          multiple
          options={statusOptions}
          selected={status}
          onPick={({ id }) => set({ status: toggled(status, id as Status) })}
        >
          <FilterButton icon={<CircleDot />} name="Status" values={status.map((id) => statusNames[id])} />
        </Picker>
      )}
      <Picker
        label="Priority"
        multiple
        options={priorityOptions}
        selected={priority}
        onPick={({ id }) => set({ priority: toggled(priority, id as Priority) })}
      >
        <FilterButton icon={<SignalHigh />} name="Priority" values={priority.map(capitalize)} />
      </Picker>
      <Picker
        label="Label"
        multiple
        options={label.map(labelOption)}
        source={projectLabels(path)}
        selected={label}
        onPick={({ id }) => set({ label: toggled(label, id) })}
      >
        <FilterButton icon={<Tag />} name="Label" values={label} />
      </Picker>
      <Picker
        label="Collection"
        source={projectCollections(path, "all")}
        selected={collectionId ? [collectionId] : []}
        onPick={({ id }) => set({ collectionId: id === collectionId ? undefined : id })}
      >
        <FilterButton icon={<Folder />} name="Collection" values={collectionId ? [collection?.name ?? "…"] : []} />
      </Picker>
      {phaseId && (
        <FilterButton
          icon={<ChartNoAxesGantt />}
          name="Phase"
          values={[phase?.name ?? "…"]}
          onPress={() => set({ phaseId: undefined })}
        />
      )}
      <Picker
        label="More filters"
        multiple
        options={flagOptions}
        selected={setFlags}
        onPick={({ id }) => set({ [id]: setFlags.some((flag) => flag === id) ? undefined : true })}
      >
        <FilterButton icon={<ListFilter />} name="More" values={setFlags.map((flag) => flagNames[flag])} />
      </Picker>
      {isFiltered(filters) && (
        <Button tone="quiet" icon={<X />} onPress={() => onChange({ sort: filters.sort })}>
          Clear
        </Button>
      )}
      {children}
    </search>
  );
}

function FilterButton({
  name,
  values,
  ...button
}: { name: string; values: string[] } & Pick<ButtonProps, "icon" | "onPress">) {
  const active = values.length > 0;
  return (
    <Button tone={active ? "plain" : "quiet"} {...button}>
      <span className="truncate">{active ? `${name}: ${values.join(", ")}` : name}</span>
    </Button>
  );
}

function TextFilter({ value, onChange }: { value: string; onChange: (value: string) => void }) {
  const input = useRef<HTMLInputElement>(null);
  // While it has the focus it shows what is typed, and otherwise what the URL holds.
  const [typed, setTyped] = useState<string>();
  const settled = useDebounced(typed, 200);
  const apply = useEffectEvent((text: string | undefined) => text !== undefined && text !== value && onChange(text));
  useEffect(() => void apply(settled), [settled]);
  useShortcut("/", () => input.current?.focus());
  return (
    <label className="text-filter">
      <Search />
      <input
        ref={input}
        aria-label="Filter by title"
        placeholder="Filter by title"
        maxLength={200}
        value={typed ?? value}
        onChange={({ target }) => setTyped(target.value)}
        onBlur={() => {
          if (typed !== undefined && typed !== value) onChange(typed);
          setTyped(undefined);
        }}
      />
    </label>
  );
}
