import { createRootRoute, Outlet, useRouter, useRouterState, type ErrorComponentProps } from "@tanstack/react-router";
import { useEffect } from "react";
import { MissingScript, reloadIfReachable } from "@/lib/deploys";
import { closeAllDialogs, DialogHost } from "@/ui/Dialog";
import { Failure } from "@/ui/states";
import { Toaster } from "@/ui/Toaster";

export const rootRoute = createRootRoute({ component: Root });

function Root() {
  const router = useRouter();
  // Says which address is on screen, since the browser's changes before the screen's script has loaded.
  const shown = useRouterState({ select: (state) => state.resolvedLocation?.href });
  useEffect(() => {
    document.documentElement.dataset.location = shown;
  }, [shown]);
  useEffect(() => router.subscribe("onBeforeLoad", ({ pathChanged }) => pathChanged && closeAllDialogs()), [router]);
  return (
    <>
      <Outlet />
      <DialogHost />
      <Toaster />
    </>
  );
}

/** For a screen whose script could not be loaded, or that failed to render. Only a reload mends either. */
export function RouteFailure({ error }: ErrorComponentProps) {
  useEffect(() => {
    if (error instanceof MissingScript) void reloadIfReachable();
  }, [error]);
  return <Failure error={error} retry={() => location.reload()} />;
}
