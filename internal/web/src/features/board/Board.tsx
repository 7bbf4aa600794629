import { DndContext, DragOverlay } from "@dnd-kit/core";
import { useQuery } from "@tanstack/react-query";
import { getRouteApi } from "@tanstack/react-router";
import { useMemo, useState } from "react";
import type { BoardColumn, Project } from "@/api/types";
import { useMe } from "@/features/account/queries";
import { FilterBar } from "@/features/filters/FilterBar";
import { isFiltered } from "@/features/filters/filters";
import { cardUpdates } from "@/features/live/cards";
import { useLiveProject } from "@/features/live/socket";
import { ImportLink, offersImport } from "@/features/project/ImportLink";
import { ProjectPage } from "@/features/project/ProjectPage";
import { NewTaskButton } from "@/features/task/open";
import { moveOrAsk } from "@/features/task/reopening";
import { useStore } from "@/lib/store";
import { useProjectPath } from "@/routes/params";
import { Notice } from "@/ui/Notice";
import { Scroller } from "@/ui/Page";
import { Loaded } from "@/ui/states";
import { attempt } from "@/ui/toasts";
import { isSamePlace, placeOf, withMove, withUpdates, type Move } from "./arrange";
import { CardContent, dragHelpId } from "./BoardCard";
import { Column } from "./Column";
import { askForReport, needsReport } from "./handIn";
import { boardQuery, type Depths } from "./queries";
import { useKeyboardDrag } from "./useKeyboardDrag";
import { useMoves } from "./useMoves";
import { usePointerDrag } from "./usePointerDrag";
import "./board.css";

const route = getRouteApi("/app/orgs/$org/projects/$project/");

export function Board() {
  const path = useProjectPath();
  const filters = route.useSearch();
  const navigate = route.useNavigate();
  const [depths, setDepths] = useState<Depths>({});
  const board = useQuery(boardQuery(path, filters, depths));
  useLiveProject(path);

  const filtered = isFiltered(filters);
  const updates = useStore(cardUpdates);
  const columns = useMemo(
    () => board.data && withUpdates(path, board.data, updates, filtered ? undefined : board.dataUpdatedAt),
    [path, board.data, board.dataUpdatedAt, updates, filtered],
  );
  const isEmpty = !filtered && !board.isPlaceholderData && columns?.every(({ items }) => items.length === 0);
  const showMore = ({ id, items }: BoardColumn) => setDepths({ ...depths, [id]: items.length + 1 });

  return (
    <ProjectPage view="Board" actions={(project) => <NewTaskButton project={project} />}>
      {(project) => (
        <>
          <FilterBar project={project} filters={filters} onChange={(search) => navigate({ search, replace: true })} />
          {isEmpty && offersImport(project) && (
            <div className="project-notice">
              <Notice action={<ImportLink project={project} />}>
                Is your work in Jira, Linear, Asana, Trello or a spreadsheet?
              </Notice>
            </div>
          )}
          <Loaded query={{ ...board, data: columns }}>
            {(data) => <Columns project={project} columns={data} filtered={filtered} onMore={showMore} />}
          </Loaded>
        </>
      )}
    </ProjectPage>
  );
}

type Props = { project: Project; columns: BoardColumn[]; filtered: boolean; onMore: (column: BoardColumn) => void };

function Columns({ project, columns: stored, filtered, onMore }: Props) {
  const me = useMe();
  const [moves, startMove] = useMoves();
  const columns = useMemo(() => moves.reduce(withMove, stored), [moves, stored]);

  function drop(move: Move) {
    if (isSamePlace(move, placeOf(columns, move.card))) return;
    const status = columns.find(({ id }) => id === move.columnId)?.status;
    if (needsReport(move.card, status)) void attempt(() => askForReport(move.card, me.id));
    else void moveOrAsk([move.card], status, () => startMove(move));
  }

  const pointer = usePointerDrag(drop);
  const { lifted, announcement, handlers } = useKeyboardDrag(columns, drop);

  return (
    <DndContext {...pointer.context}>
      <Scroller label="Board" className={`board ${pointer.card ? "dragging" : ""}`}>
        <div className="columns" role="presentation" {...handlers}>
          {(lifted ? withMove(columns, lifted) : columns).map((column) => (
            <Column
              key={column.id}
              project={project}
              column={column}
              filtered={filtered}
              target={pointer.target?.columnId === column.id ? pointer.target : undefined}
              lifted={lifted?.card.number}
              onMore={() => onMore(column)}
            />
          ))}
        </div>
      </Scroller>
      <DragOverlay dropAnimation={null}>
        {pointer.card && (
          <div className="card lifted" aria-hidden>
            <CardContent card={pointer.card} timeZone={project.timezone} />
          </div>
        )}
      </DragOverlay>
      <p id={dragHelpId} hidden>
        Press Space to move it with the arrow keys.
      </p>
      <p className="visually-hidden" aria-live="assertive">
        {announcement}
      </p>
    </DndContext>
  );
}
