import { CircleAlert, CircleCheck, X } from "lucide-react";
import { useStore } from "@/lib/store";
import { Button } from "./Button";
import { dismissToast, toasts } from "./toasts";

export function Toaster() {
  return (
    // The data attribute keeps it within reach while a dialog is open.
    <section className="toasts screen-only" aria-label="Messages" aria-live="polite" data-react-aria-top-layer>
      {useStore(toasts).map(({ id, content, failed }) => (
        <div key={id} className="toast" role={failed ? "alert" : undefined}>
          {failed ? <CircleAlert /> : <CircleCheck />}
          <p className="grow">{content}</p>
          <Button tone="quiet" icon={<X />} aria-label="Dismiss" onPress={() => dismissToast(id)} />
        </div>
      ))}
    </section>
  );
}
