import { useState, type ReactNode, type Ref } from "react";
import { Button as AriaButton, type ButtonProps as AriaButtonProps } from "react-aria-components";
import { attempt } from "./toasts";

export type Tone = "plain" | "primary" | "approve" | "danger" | "quiet";

export type ButtonProps = Omit<AriaButtonProps, "children" | "className"> & {
  tone?: Tone;
  icon?: ReactNode;
  /** A button with only an icon needs an aria-label. */
  children?: ReactNode;
  className?: string;
  ref?: Ref<HTMLButtonElement>;
};

export function Button({ tone = "plain", icon, children, className = "", ...props }: ButtonProps) {
  return (
    <AriaButton {...props} className={`button ${tone} ${children ? "" : "icon-only"} ${className}`}>
      {icon}
      {children}
    </AriaButton>
  );
}

/** A button that waits for its action, and shows a failure as a toast. */
export function ActionButton({ action, ...props }: ButtonProps & { action: () => Promise<unknown> }) {
  const [pending, setPending] = useState(false);
  const run = async () => {
    setPending(true);
    await attempt(action);
    setPending(false);
  };
  return <Button {...props} isPending={pending} onPress={run} />;
}
