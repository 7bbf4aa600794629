import { useInfiniteQuery } from "@tanstack/react-query";
import { CheckCheck, Inbox as InboxIcon } from "lucide-react";
import { useState } from "react";
import { ActionButton } from "@/ui/Button";
import { Page, PageBody } from "@/ui/Page";
import { Empty, Paged } from "@/ui/states";
import { Switcher } from "@/ui/Switcher";
import { Notices } from "./Notices";
import { markAllRead, noticesQuery } from "./queries";

export function Inbox() {
  const [shown, setShown] = useState<"All" | "Unread">("All");
  const notices = useInfiniteQuery(noticesQuery(shown === "Unread"));
  const empty = (
    <Empty icon={<InboxIcon />} title={shown === "All" ? "Your inbox is empty" : "You have read everything"}>
      Assignments, mentions and reviews show up here.
    </Empty>
  );
  return (
    <Page
      title="Inbox"
      tabs={<Switcher label="Show" choices={["All", "Unread"]} value={shown} onChange={setShown} />}
      actions={
        <ActionButton tone="quiet" icon={<CheckCheck />} action={markAllRead}>
          Mark all as read
        </ActionButton>
      }
    >
      <PageBody width="narrow">
        <Paged query={notices} empty={empty}>
          {(items) => <Notices notices={items} />}
        </Paged>
      </PageBody>
    </Page>
  );
}
