import { Menu } from "lucide-react";
import { createContext, use, useId, type ReactNode } from "react";
import { useTitle } from "@/lib/hooks";
import { Button } from "./Button";

/** Opens the navigation where the screen is too narrow to show it all the time. */
export const OpenNavigation = createContext<(() => void) | undefined>(undefined);

type PageProps = {
  /** For the browser's tab, and the heading unless there is another. */
  title: string;
  heading?: ReactNode;
  tabs?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
};

export function Page({ title, heading, tabs, actions, children }: PageProps) {
  useTitle(title);
  return (
    <>
      <header className="page-header screen-only">
        <Button
          tone="quiet"
          className="narrow-only"
          icon={<Menu />}
          aria-label="Open the navigation"
          onPress={use(OpenNavigation)}
        />
        <div className="page-heading">{heading ?? <h1 className="truncate">{title}</h1>}</div>
        {tabs}
        <div className="page-actions">{actions}</div>
      </header>
      {children}
    </>
  );
}

/** The part of a page that scrolls, with its content in a centred column. */
export function PageBody({
  width = "medium",
  children,
}: {
  width?: "slim" | "narrow" | "medium" | "wide";
  children: ReactNode;
}) {
  return (
    <Scroller label="Content" className="page-body">
      <div className={`page-column ${width}`}>{children}</div>
    </Scroller>
  );
}

/** An area that scrolls, also by keyboard when it holds nothing to focus. */
export function Scroller({ label, className, children }: { label: string; className: string; children: ReactNode }) {
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- Safari lets no keyboard scroll it otherwise
    <section className={`scroller ${className}`} aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}

type SectionProps = {
  title: string;
  note?: ReactNode;
  description?: ReactNode;
  action?: ReactNode;
  children: ReactNode;
};

export function Section({ title, note, description, action, children }: SectionProps) {
  const id = useId();
  return (
    <section className="section" aria-labelledby={id}>
      <header>
        <div className="grow">
          <div className="row">
            <h2 id={id}>{title}</h2>
            {note !== undefined && <span className="muted">{note}</span>}
          </div>
          {description && <p className="muted">{description}</p>}
        </div>
        {action}
      </header>
      {children}
    </section>
  );
}
