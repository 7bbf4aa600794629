import { createRouter } from "@tanstack/react-router";
import { Loading } from "@/ui/states";
import { appRoutes } from "./app";
import { publicRoutes } from "./public";
import { rootRoute, RouteFailure } from "./root";
import { parseSearch, stringifySearch } from "./search";

export const router = createRouter({
  routeTree: rootRoute.addChildren([...publicRoutes, appRoutes]),
  parseSearch,
  stringifySearch,
  // Pointing at a link loads its screen's script. No route has a loader, so that reads no data.
  defaultPreload: "intent",
  defaultPendingComponent: Loading,
  defaultErrorComponent: RouteFailure,
});

declare module "@tanstack/react-router" {
  interface Register {
    router: typeof router;
  }
}
