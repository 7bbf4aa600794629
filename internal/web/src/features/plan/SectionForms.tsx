import { keys, refresh } from "@/api/cache";
import { api, ok } from "@/api/client";
import { useEdit } from "@/api/edits";
import { projectUrl } from "@/api/paths";
import type { ProjectPath, Section } from "@/api/types";
import { formatRange } from "@/lib/dates";
import { FormDialog } from "@/ui/Dialog";
import { Field, TextAreaField } from "@/ui/Field";
import type { FormValues } from "@/ui/Form";
import { addressOf } from "./sections";
import type { Dates } from "./timeline";

function SectionFields({ section, within }: { section?: Section; within: Dates }) {
  const limits = { min: within.startDate ?? undefined, max: within.dueDate ?? undefined };
  return (
    <>
      <Field label="Name" name="name" dir="auto" defaultValue={section?.name} autoFocus required />
      <div className="form-columns">
        <Field label="Start date" name="startDate" type="date" defaultValue={section?.startDate ?? ""} {...limits} />
        <Field label="Due date" name="dueDate" type="date" defaultValue={section?.dueDate ?? ""} {...limits} />
      </div>
      {(limits.min ?? limits.max) && (
        <p className="field-hint">It must fit in what holds it: {formatRange(within.startDate, within.dueDate)}.</p>
      )}
      <TextAreaField label="Description" name="description" defaultValue={section?.description ?? ""} />
    </>
  );
}

function fieldsOf(values: FormValues) {
  return {
    name: values.text("name"),
    description: values.text("description") || null,
    startDate: values.text("startDate") || null,
    dueDate: values.text("dueDate") || null,
  };
}

/** Makes a phase or, in a phase, a collection. */
export function NewSectionDialog({ project, phase, within }: { project: ProjectPath; phase?: Section; within: Dates }) {
  async function create(values: FormValues) {
    const fields = fieldsOf(values);
    const body = { ...fields, description: fields.description ?? undefined };
    await ok(
      phase
        ? api.POST(`${projectUrl}/phases/{phaseId}/collections`, {
            params: { path: { ...project, phaseId: phase.id } },
            body,
          })
        : api.POST(`${projectUrl}/phases`, { params: { path: project }, body }),
    );
    await refresh(keys.plan(project));
  }
  return (
    <FormDialog
      title={phase ? `New collection in ${phase.name}` : "New phase"}
      submit={phase ? "Create collection" : "Create phase"}
      onSubmit={create}
    >
      <SectionFields within={within} />
    </FormDialog>
  );
}

export function EditSectionDialog({
  project,
  section,
  within,
}: {
  project: ProjectPath;
  section: Section;
  within: Dates;
}) {
  const { noun, url, path } = addressOf(project, section);
  const save = useEdit(section, () => ok(api.GET(url, { params: { path } })));
  async function submit(values: FormValues) {
    await save(fieldsOf(values), (body, header) => ok(api.PATCH(url, { params: { path, header }, body })));
    await refresh(keys.plan(project));
  }
  return (
    <FormDialog title={`Edit the ${noun}`} submit="Save" onSubmit={submit}>
      <SectionFields section={section} within={within} />
    </FormDialog>
  );
}
