import { useInfiniteQuery } from "@tanstack/react-query";
import { UserRound } from "lucide-react";
import { useState } from "react";
import { keys } from "@/api/cache";
import { api, ok } from "@/api/client";
import { pagedQuery } from "@/api/paging";
import type { Org } from "@/api/types";
import { Events } from "@/features/activity/Events";
import { Button } from "@/ui/Button";
import { Select } from "@/ui/Field";
import { Section } from "@/ui/Page";
import { Picker, type Option } from "@/ui/Picker";
import { Empty, Paged } from "@/ui/states";
import { orgMembers } from "../queries";

const anyone: Option = { id: "anyone", label: "Anyone" };
const types = [
  { id: "", label: "All events" },
  { id: "member.*", label: "Members" },
  { id: "invite.*", label: "Invites" },
  { id: "group.*", label: "Groups" },
  { id: "project.*", label: "Projects" },
  { id: "task.*", label: "Tasks" },
  { id: "report.*", label: "Reports" },
  { id: "api_key.*", label: "API keys" },
  { id: "webhook.*", label: "Webhooks" },
];

export function Audit({ org }: { org: Org }) {
  const [actor, setActor] = useState(anyone);
  const [type, setType] = useState("");
  const filter = { actor: actor.id === anyone.id ? undefined : actor.id, type: type || undefined };
  const query = useInfiniteQuery(
    pagedQuery([...keys.org(org.slug), "audit", filter], (cursor) =>
      ok(api.GET("/v1/orgs/{org}/audit", { params: { path: { org: org.slug }, query: { ...filter, cursor } } })),
    ),
  );
  return (
    <Section title="Audit log" description="Everything that happened in the organization, newest first.">
      <div className="row audit-filters">
        <Select
          aria-label="Kind of event"
          choices={types}
          value={type}
          onChange={({ target }) => setType(target.value)}
        />
        <Picker label="Who" options={[anyone]} source={orgMembers(org.slug)} selected={[actor.id]} onPick={setActor}>
          <Button tone="quiet" icon={<UserRound />}>
            By {actor.id === anyone.id ? "anyone" : actor.label}
          </Button>
        </Picker>
      </div>
      <Paged query={query} empty={<Empty title="No event matches" />}>
        {(events) => <Events events={events} withTasks />}
      </Paged>
    </Section>
  );
}
