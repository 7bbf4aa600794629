import type { ReactNode } from "react";
import { useTitle } from "@/lib/hooks";
import { Logo } from "@/ui/Logo";
import "./auth.css";

type Props = { title: string; intro?: ReactNode; footer?: ReactNode; children?: ReactNode };

export function AuthPage({ title, intro, footer, children }: Props) {
  useTitle(title);
  return (
    <main className="auth">
      <header>
        <Logo size={40} />
        <h1>{title}</h1>
        {intro && <p className="muted">{intro}</p>}
      </header>
      {children && <div className="panel stack">{children}</div>}
      {footer && <p className="muted">{footer}</p>}
    </main>
  );
}
