import { X } from "lucide-react";
import { createContext, use, useEffect, useRef, type ReactNode } from "react";
import { Dialog as AriaDialog, Heading, Modal, ModalOverlay } from "react-aria-components";
import { createStore, useStore } from "@/lib/store";
import { Button } from "./Button";
import { Form, type FormProps } from "./Form";
import { toast } from "./toasts";

type Entry = { id: number; content: ReactNode };

const dialogs = createStore<Entry[]>([]);
const CloseDialog = createContext<(() => void) | undefined>(undefined);

let lastId = 0;

/** Shows a Dialog, or a component that renders one, on top of any that are open. */
export function openDialog(content: ReactNode): void {
  dialogs.set([...dialogs.get(), { id: ++lastId, content }]);
}

export function closeAllDialogs(): void {
  if (dialogs.get().length > 0) dialogs.set([]);
}

export function useCloseDialog(): () => void {
  return use(CloseDialog) ?? closeAllDialogs;
}

export function DialogHost() {
  return useStore(dialogs).map(({ id, content }) => <HostedDialog key={id} id={id} content={content} />);
}

function HostedDialog({ id, content }: Entry) {
  // oxlint-disable-next-line react/jsx-no-constructed-context-values -- it renders only when a dialog opens or closes
  return (
    <CloseDialog value={() => dialogs.set(dialogs.get().filter((other) => other.id !== id))}>{content}</CloseDialog>
  );
}

type OverlayProps = {
  className: string;
  /** Whether a click beside it closes it. Not for a form, where a stray click would lose what was typed. */
  dismissable?: boolean;
  /** Whether the user cannot close it at all. */
  required?: boolean;
  label?: string;
  children: ReactNode;
};

/** The button that opened a dialog may be gone once it closes. */
function keepFocusInPage(): void {
  if (document.activeElement === document.body) document.querySelector("main")?.focus();
}

/** A modal with no header, for one that has its own look. */
export function Overlay({ className, dismissable, required, label, children }: OverlayProps) {
  const close = useCloseDialog();
  const typed = useRef(false);
  useEffect(() => () => void setTimeout(keepFocusInPage, 100), []);

  function dismiss() {
    if (!typed.current || dismissable) return close();
    typed.current = false;
    return toast("Press Escape again to close this without saving.");
  }

  return (
    <ModalOverlay
      className="backdrop"
      isOpen
      isDismissable={dismissable}
      isKeyboardDismissDisabled={required}
      onOpenChange={dismiss}
    >
      <Modal ref={(element) => element?.addEventListener("input", () => (typed.current = true))} className={className}>
        <AriaDialog aria-label={label}>{children}</AriaDialog>
      </Modal>
    </ModalOverlay>
  );
}

type DialogProps = Pick<OverlayProps, "dismissable" | "required" | "children"> & {
  title: string;
  size?: "compact" | "wide" | "full";
};

export function Dialog({ title, size = "compact", children, ...overlay }: DialogProps) {
  const close = useCloseDialog();
  return (
    <Overlay className={`dialog ${size}`} {...overlay}>
      <header className="row">
        <Heading slot="title" className="grow">
          {title}
        </Heading>
        {!overlay.required && <Button tone="quiet" icon={<X />} aria-label="Close" onPress={close} />}
      </header>
      {children}
    </Overlay>
  );
}

/** A dialog that closes once its form has been accepted. */
export function FormDialog({ title, size, onSubmit, ...form }: FormProps & Pick<DialogProps, "title" | "size">) {
  const close = useCloseDialog();
  return (
    <Dialog title={title} size={size}>
      <Form {...form} onCancel={close} onSubmit={(values, element) => onSubmit(values, element).then(close)} />
    </Dialog>
  );
}

type Confirmation = {
  title: string;
  text: ReactNode;
  /** Goes under the text. */
  details?: ReactNode;
  submit: string;
  tone?: FormProps["tone"];
  action: () => Promise<unknown>;
};

/** Asks before an action that is hard to undo. */
export function confirm({ title, text, details, submit, tone = "danger", action }: Confirmation): void {
  openDialog(
    <FormDialog title={title} submit={submit} tone={tone} onSubmit={action}>
      <p className="muted">{text}</p>
      {details}
    </FormDialog>,
  );
}
