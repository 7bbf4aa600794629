import type { ReactNode } from "react";
import type { Person } from "@/api/types";
import { capitalize } from "@/lib/text";
import { Avatar } from "@/ui/Avatar";
import { Select } from "@/ui/Field";

type Props<Role> = {
  member: { user: Person; fullName: string | null; email: string | null; role: string };
  /** The roles that it can be given. Empty if its role cannot be changed. */
  roles: readonly Role[];
  onRole: (role: Role) => void;
  badge?: ReactNode;
  menu: ReactNode;
};

export function roleChoices(roles: readonly string[]) {
  return roles.map((id) => ({ id, label: roleName(id) }));
}

export function roleName(role: string): string {
  return role === "readonly" ? "Read-only" : capitalize(role);
}

export function MemberRow<Role extends string>({ member, roles, onRole, badge, menu }: Props<Role>) {
  const { user, fullName, email, role } = member;
  return (
    <li className="list-row">
      <Avatar name={user.username} kind="large" />
      <div className="grow">
        <p className="row">
          <strong className="truncate">{fullName ?? user.username}</strong> {badge}
        </p>
        <p className="muted small truncate">{[user.username, email].filter(Boolean).join(" · ")}</p>
      </div>
      {roles.length > 0 ? (
        <Select
          aria-label={`Role of ${user.username}`}
          choices={roleChoices([...new Set([...roles, role])])}
          value={role}
          onChange={({ target }) => {
            const picked = roles.find((other) => other === target.value);
            if (picked) onRole(picked);
          }}
        />
      ) : (
        <span className="muted fixed-role">{roleName(role)}</span>
      )}
      <span className="menu-slot">{menu}</span>
    </li>
  );
}
