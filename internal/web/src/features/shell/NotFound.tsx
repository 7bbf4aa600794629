import { Link } from "@tanstack/react-router";
import { SearchX } from "lucide-react";
import { Page } from "@/ui/Page";
import { Empty } from "@/ui/states";

export function NotFound() {
  const home = (
    <Link className="button plain" to="/">
      Go home
    </Link>
  );
  return (
    <Page title="Not found">
      <Empty icon={<SearchX />} title="There is no such page" action={home}>
        Check the address for a typing error.
      </Empty>
    </Page>
  );
}
