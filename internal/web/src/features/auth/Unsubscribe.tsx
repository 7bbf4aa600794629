import { Link, useParams } from "@tanstack/react-router";
import { useState } from "react";
import { ok, publicApi } from "@/api/client";
import { Form } from "@/ui/Form";
import { AuthPage } from "./AuthPage";

/** It takes a click, so that a program which only follows links unsubscribes nobody. */
export function Unsubscribe() {
  const path = useParams({ from: "/unsubscribe/$token" });
  const [done, setDone] = useState(false);
  const settings = (
    <Link className="link" to="/settings/$section" params={{ section: "mail" }}>
      Choose which mail you get
    </Link>
  );
  if (done)
    return <AuthPage title="You are unsubscribed" intro="You will get no more mail of this kind." footer={settings} />;
  return (
    <AuthPage
      title="Stop mail of this kind?"
      intro="You will still find these notices in your inbox in Signoff."
      footer={settings}
    >
      <Form
        submit="Unsubscribe"
        onSubmit={() => ok(publicApi.POST("/v1/unsubscribe/{token}", { params: { path } })).then(() => setDone(true))}
      />
    </AuthPage>
  );
}
