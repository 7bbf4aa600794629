import { Link } from "@tanstack/react-router";
import { Check, CircleCheck, CircleDashed, Undo2 } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { taskPath } from "@/api/paths";
import type { Report, TaskDetail } from "@/api/types";
import { HandInButton } from "@/features/reports/HandInButton";
import { hasDraft, useDraft } from "@/lib/drafts";
import { useShortcut } from "@/lib/hooks";
import { count, names } from "@/lib/text";
import { to } from "@/routes/links";
import { Button } from "@/ui/Button";
import { Checkbox, TextAreaField } from "@/ui/Field";
import { Form } from "@/ui/Form";
import { Notice } from "@/ui/Notice";
import { attempt, toast } from "@/ui/toasts";
import { approve, reject } from "./decide";

/** The next report's buttons are where the last one's were, so they rest this long against a double click. */
const restMs = 600;
let restUntil = 0;

function rest(): void {
  restUntil = Date.now() + restMs;
}

function useRested(): boolean {
  const [rested, setRested] = useState(() => Date.now() >= restUntil);
  useEffect(() => {
    const timer = setTimeout(() => setRested(true), restUntil - Date.now());
    return () => clearTimeout(timer);
  }, []);
  return rested;
}

type Props = {
  report: Report;
  detail: TaskDetail;
  /** Set while the screen shows the report as it was before an edit. */
  onShowEdit?: () => void;
  onDecided: (report: Report) => Promise<void>;
};

export function Decision({ report, detail, onShowEdit, onDecided }: Props) {
  const { task } = detail;
  const draftName = `${report.id}/rejection`;
  const [reason = "", setReason] = useDraft(draftName);
  const [rejecting, setRejecting] = useState(() => hasDraft(draftName));
  const [completes, setCompletes] = useState(true);
  const [approving, setApproving] = useState(false);
  const rejectButton = useRef<HTMLButtonElement>(null);

  const canApprove = report.allowedActions.includes("approve");
  const canReject = report.allowedActions.includes("reject");
  const ready = useRested() && !onShowEdit && !approving;
  const isLastApproval = report.approvals.length + 1 >= report.approvalsRequired;

  function finish(message: string): Promise<void> {
    rest();
    toast(
      <>
        <Link className="link" to={to.task} params={taskPath(task)}>
          {task.key}
        </Link>{" "}
        {message}
      </>,
    );
    return onDecided(report);
  }

  async function sendApproval() {
    setApproving(true);
    await attempt(async () => {
      const { status, approvals, approvalsRequired } = await approve(report, completes && isLastApproval);
      await finish(
        status === "approved"
          ? `is approved${task.subtasks.open > 0 ? ", and stays open for its subtasks" : ""}.`
          : `has your approval, and needs ${approvalsRequired - approvals.length} more.`,
      );
    });
    setApproving(false);
  }

  async function sendRejection() {
    if (onShowEdit) throw new Error("Read the new version first.");
    await reject(report, reason);
    setReason(undefined);
    setRejecting(false);
    await finish(`went back to ${report.author.username}.`);
  }

  function stopRejecting() {
    flushSync(() => setRejecting(false));
    rejectButton.current?.focus();
  }

  useShortcut("a", canApprove && ready && !rejecting ? sendApproval : undefined);
  useShortcut("r", canReject && ready ? () => setRejecting(true) : undefined);

  return (
    <section className="decision" aria-label="Decision">
      {onShowEdit && (
        <div role="alert">
          <Notice tone="warning" action={<Button onPress={onShowEdit}>Show the new version</Button>}>
            {report.author.username} edited this report while you were reading.
          </Notice>
        </div>
      )}
      {/* It stays open if someone else decides first, so that the reason can still be copied. */}
      {rejecting && (canReject || reason) ? (
        <div role="presentation" onKeyDown={({ key }) => key === "Escape" && stopRejecting()}>
          <Form submit="Reject the report" tone="danger" onSubmit={sendRejection} onCancel={stopRejecting}>
            <TextAreaField
              label={`What should ${report.author.username} change?`}
              name="reason"
              value={reason}
              onChange={({ target }) => setReason(target.value)}
              autoFocus
              required
            />
          </Form>
        </div>
      ) : (
        <div className="decision-row">
          <Standing report={report} />
          {canApprove && isLastApproval && (
            <Checkbox
              label="Complete the task if nothing else is open"
              checked={completes}
              onChange={({ target }) => setCompletes(target.checked)}
            />
          )}
          <div className="decision-buttons">
            {report.status !== "pending" && <HandInButton detail={detail} />}
            {canReject && (
              <Button ref={rejectButton} icon={<Undo2 />} isDisabled={!ready} onPress={() => setRejecting(true)}>
                Reject <kbd aria-hidden>R</kbd>
              </Button>
            )}
            {canApprove && (
              <Button
                tone="approve"
                icon={<Check />}
                isDisabled={!ready && !approving}
                isPending={approving}
                onPress={sendApproval}
              >
                Approve <kbd aria-hidden>A</kbd>
              </Button>
            )}
          </div>
        </div>
      )}
    </section>
  );
}

function Standing({
  report: { status, approvals, approvalsRequired, waitingOn, stalled, reviewer, voidedAt },
}: {
  report: Report;
}) {
  if (status === "withdrawn") return <p className="standing">It was withdrawn before a decision.</p>;
  if (voidedAt) return <p className="standing">It was approved, but that no longer counts.</p>;
  if (status === "rejected") return <p className="standing">Rejected by {reviewer?.username}</p>;
  const parts = [
    approvals.length > 0
      ? `Approved by ${names(approvals.map(({ by }) => by))}`
      : `Needs ${count(approvalsRequired, "approval")}`,
    waitingOn.length > 0 && `waits on ${names(waitingOn)}`,
    stalled && "too few people can approve it",
  ];
  return (
    <p className="standing">
      <span className="row nowrap">
        {Array.from({ length: approvalsRequired }, (_, index) =>
          index < approvals.length ? <CircleCheck key={index} /> : <CircleDashed key={index} />,
        )}
      </span>
      {parts.filter(Boolean).join(" · ")}
    </p>
  );
}
