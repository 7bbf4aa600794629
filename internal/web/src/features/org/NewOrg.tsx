import { useNavigate } from "@tanstack/react-router";
import { useState } from "react";
import { keys, refresh } from "@/api/cache";
import { api, ok } from "@/api/client";
import { useMe } from "@/features/account/queries";
import { fold } from "@/lib/text";
import { to } from "@/routes/links";
import { FormDialog } from "@/ui/Dialog";
import { Field } from "@/ui/Field";
import { Form, type FormValues } from "@/ui/Form";
import { PageBody } from "@/ui/Page";

function useCreateOrg(): (values: FormValues) => Promise<void> {
  const navigate = useNavigate();
  return async (values) => {
    const org = await ok(api.POST("/v1/orgs", { body: { name: values.text("name"), slug: values.text("slug") } }));
    await navigate({ to: to.org, params: { org: org.slug } });
    void refresh(keys.orgs, keys.me);
  };
}

function OrgFields() {
  const [name, setName] = useState("");
  const [typedSlug, setTypedSlug] = useState<string>();
  const slug = typedSlug ?? (fold(name).match(/[a-z0-9]+/g) ?? []).join("-").slice(0, 30).replace(/-$/, "");
  return (
    <>
      <Field
        label="Organization name"
        name="name"
        value={name}
        onChange={({ target }) => setName(target.value)}
        autoFocus
        required
      />
      <Field
        label="Short name"
        name="slug"
        hint="It is part of every link, and cannot be changed."
        value={slug}
        onChange={({ target }) => setTypedSlug(target.value.toLowerCase())}
        required
      />
    </>
  );
}

export function NewOrgDialog() {
  return (
    <FormDialog title="New organization" submit="Create organization" onSubmit={useCreateOrg()}>
      <OrgFields />
    </FormDialog>
  );
}

/** Home, for someone who is in no organization. */
export function Welcome() {
  const me = useMe();
  const create = useCreateOrg();
  const canCreate = me.allowedActions.includes("createOrg");
  return (
    <PageBody width="slim">
      <div>
        <h2 className="headline">Welcome to Signoff</h2>
        <p className="muted">
          {canCreate && "An organization holds your team and its projects. "}
          To join one that exists, ask its admin to invite {me.email ?? "you"}.
        </p>
      </div>
      {canCreate && (
        <Form className="panel padded" submit="Create organization" onSubmit={create}>
          <OrgFields />
        </Form>
      )}
    </PageBody>
  );
}
