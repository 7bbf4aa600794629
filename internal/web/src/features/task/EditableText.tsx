import { ClipboardCheck, Pencil, Plus } from "lucide-react";
import { useRef, useState, type KeyboardEvent, type MouseEvent, type SubmitEvent } from "react";
import { flushSync } from "react-dom";
import { changedMeanwhile } from "@/api/conflicts";
import { messageOf } from "@/api/errors";
import type { Task } from "@/api/types";
import { MarkdownField } from "@/features/editor/MarkdownField";
import { useDraft } from "@/lib/drafts";
import { capitalize } from "@/lib/text";
import { Button } from "@/ui/Button";
import { Markdown } from "@/ui/Markdown";
import { Notice } from "@/ui/Notice";
import { replaceText, type TextField } from "./edit";

export function ReportFormat({ text }: { text: string }) {
  return (
    <div className="report-format">
      <h3 className="row">
        <ClipboardCheck /> What to hand in
      </h3>
      <Markdown text={text} />
    </div>
  );
}

/** What is typed, and the text that it started from, which tells whether someone else has written since. */
type Draft = { base: string; text: string };

/** One of a task's texts, which is edited where it stands. */
export function EditableText({ task, field, label }: { task: Task; field: TextField; label: string }) {
  const stored = task[field] ?? "";
  const editable = task.editableFields.includes(field);
  const button = useRef<HTMLButtonElement>(null);
  const [json, setJson] = useDraft(`${task.org}/${task.key}/${field}`);
  const [saving, setSaving] = useState(false);
  const [failure, setFailure] = useState<string>();
  // An editor in which nothing is typed leaves no draft behind.
  const [untouched, setUntouched] = useState<Draft>();
  const draft = json ? (JSON.parse(json) as Draft) : untouched;
  const start = () => setUntouched({ base: stored, text: stored });

  function setDraft(next?: Draft) {
    setUntouched(undefined);
    setJson(next && JSON.stringify(next));
  }

  if (!draft || saving) {
    const text = draft?.text ?? stored;
    const startOnClick = ({ target }: MouseEvent) =>
      editable && !saving && !(target as Element).closest("a, button") && getSelection()?.isCollapsed && start();
    if (!text && !editable) return null;
    return (
      <div className={`editable ${field} ${editable ? "can-edit" : ""}`} role="presentation" onClick={startOnClick}>
        {text && <Shown field={field} text={text} />}
        {editable && (
          <Button
            ref={button}
            tone="quiet"
            icon={text ? <Pencil /> : <Plus />}
            aria-label={text ? `Edit ${label}` : undefined}
            isPending={saving}
            onPress={start}
          >
            {!text && `Add ${label}`}
          </Button>
        )}
      </div>
    );
  }

  function leave(change: () => void) {
    flushSync(() => {
      setFailure(undefined);
      change();
    });
    button.current?.focus();
  }

  const save = async (event: SubmitEvent) => {
    event.preventDefault();
    if (draft.text === stored) return leave(setDraft);
    leave(() => setSaving(true));
    await replaceText(task, field, draft.text).then(
      () => setDraft(),
      (error) => setFailure(messageOf(error)),
    );
    setSaving(false);
  };

  const onTitleKey = (event: KeyboardEvent<HTMLTextAreaElement>) => {
    if (event.key !== "Enter" || event.nativeEvent.isComposing) return;
    event.preventDefault();
    event.currentTarget.form?.requestSubmit();
  };

  const overtaken = stored !== draft.base && stored !== draft.text;
  const setText = (text: string) => setDraft({ ...draft, text });
  return (
    // Escape discards nothing: it closes only an editor in which nothing has changed.
    <div role="presentation" onKeyDown={({ key }) => key === "Escape" && draft.text === draft.base && leave(setDraft)}>
      <form className="form" aria-label={`Edit ${label}`} onSubmit={save}>
        {field === "title" ? (
          <textarea
            className="input headline"
            aria-label="Title"
            dir="auto"
            rows={1}
            autoFocus
            value={draft.text}
            onFocus={({ target }) => target.setSelectionRange(draft.text.length, draft.text.length)}
            onChange={({ target }) => setText(target.value.replaceAll("\n", " "))}
            onKeyDown={onTitleKey}
          />
        ) : (
          <MarkdownField label={capitalize(label)} value={draft.text} onChange={setText} autoFocus />
        )}
        {overtaken && (
          <Notice tone="warning">
            <strong>{changedMeanwhile("text")} It now says:</strong>
            <p className="plain-text">{stored || "(nothing)"}</p>
          </Notice>
        )}
        {failure && <Notice tone="danger">{failure}</Notice>}
        <div className="form-buttons">
          <Button tone="quiet" onPress={() => leave(setDraft)}>
            {overtaken ? "Keep theirs" : "Cancel"}
          </Button>
          <Button type="submit" tone="primary">
            {overtaken ? "Replace with mine" : "Save"}
          </Button>
        </div>
      </form>
    </div>
  );
}

function Shown({ field, text }: { field: TextField; text: string }) {
  if (field === "reportFormat") return <ReportFormat text={text} />;
  if (field === "description") return <Markdown text={text} />;
  return (
    <h2 className="headline" dir="auto">
      {text}
    </h2>
  );
}
