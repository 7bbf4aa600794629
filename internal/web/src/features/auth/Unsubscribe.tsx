import { Link, useLocation, useParams } from "@tanstack/react-router";
import { useState } from "react";
import { ok, publicApi } from "@/api/client";
import { hasStatus } from "@/api/errors";
import { Form } from "@/ui/Form";
import { AuthPage } from "./AuthPage";

const oneKind = {
  question: "Stop mail of this kind?",
  intro: "You will still find these notices in your inbox in Signoff.",
  done: "You will get no more mail of this kind.",
};

const digestKinds = "comments, assignments, changes to tasks and reminders";
const others = "Mail about mentions, reviews and membership stays as it is.";

const wholeDigest = {
  question: "Stop the daily digest?",
  intro: `This stops all mail about ${digestKinds}. You will still find them in your inbox in Signoff. ${others}`,
  done: `You will get no more mail about ${digestKinds}. ${others}`,
};

/** It takes a click, so that a program which only follows links unsubscribes nobody. */
export function Unsubscribe() {
  const path = useParams({ from: "/unsubscribe/$token" });
  const [outcome, setOutcome] = useState<"done" | "unknown">();
  // A token starts with its kind in base64url, where these six bytes are the same whatever follows them.
  const words = path.token.startsWith(btoa("digest")) ? wholeDigest : oneKind;
  // A link in older mail has no name. The name is only shown: the token alone decides whose mail stops.
  const username = /^account-([\w.-]{3,32})$/.exec(useLocation().hash)?.[1];
  const account = username ? `This is for the account ${username}. ` : "";
  const settings = (
    <Link className="link" to="/settings/$section" params={{ section: "mail" }}>
      Choose which mail you get
    </Link>
  );
  async function unsubscribe() {
    try {
      await ok(publicApi.POST("/v1/unsubscribe/{token}", { params: { path } }));
      setOutcome("done");
    } catch (error) {
      if (!hasStatus(error, 404)) throw error;
      setOutcome("unknown");
    }
  }

  if (outcome === "unknown")
    return (
      <AuthPage
        title="This link does not work"
        intro="It may have been cut off. Open it from the mail again, or sign in and change your settings."
        footer={settings}
      />
    );
  if (outcome === "done")
    return <AuthPage title="You are unsubscribed" intro={account + words.done} footer={settings} />;
  return (
    <AuthPage title={words.question} intro={account + words.intro} footer={settings}>
      <Form submit="Unsubscribe" onSubmit={unsubscribe} />
    </AuthPage>
  );
}
