import { lazyRouteComponent } from "@tanstack/react-router";
import { loadScript } from "@/lib/deploys";

/** A screen whose script is loaded when it is first needed. */
export const lazy: typeof lazyRouteComponent = (load, name) => lazyRouteComponent(() => loadScript(load), name);
