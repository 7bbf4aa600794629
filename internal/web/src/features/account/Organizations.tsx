import { useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { keys, refresh } from "@/api/cache";
import { api, ok } from "@/api/client";
import { allPages } from "@/api/paging";
import { orgsQuery } from "@/features/org/queries";
import { roleName } from "@/features/people/MemberRow";
import { to } from "@/routes/links";
import { ActionButton } from "@/ui/Button";
import { Section } from "@/ui/Page";
import { both, Empty, Loaded } from "@/ui/states";

async function restore(org: string): Promise<void> {
  await ok(api.POST("/v1/orgs/{org}/restore", { params: { path: { org } } }));
  await refresh(keys.orgs, keys.projects);
}

export function Organizations() {
  const current = useQuery(orgsQuery);
  const deleted = useQuery({
    queryKey: [...keys.orgs, "deleted"],
    queryFn: () => allPages((cursor) => ok(api.GET("/v1/orgs", { params: { query: { cursor, deleted: true } } }))),
  });
  return (
    <Section title="Organizations" description="An owner can restore a deleted one for 30 days.">
      <Loaded query={both(current, deleted)}>
        {(lists) =>
          lists.flat().length === 0 ? (
            <Empty title="You are in no organization" />
          ) : (
            <ul className="rows panel">
              {lists.flat().map(({ slug, name, role, deletedAt, allowedActions }) => (
                <li key={slug + deletedAt} className="list-row">
                  {deletedAt ? (
                    <span className="grow truncate">{name}</span>
                  ) : (
                    <Link className="row-link grow truncate" to={to.org} params={{ org: slug }}>
                      {name}
                    </Link>
                  )}
                  <span className="muted">{deletedAt ? "Deleted" : roleName(role ?? "")}</span>
                  {allowedActions.includes("restore") && (
                    <ActionButton action={() => restore(slug)}>Restore</ActionButton>
                  )}
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
    </Section>
  );
}
