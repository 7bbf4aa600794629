// The screens that need no sign-in.
import { createRoute, redirect } from "@tanstack/react-router";
import { restoreSession } from "@/api/session";
import { lazy } from "./lazy";
import { rootRoute } from "./root";
import { localPath, textOf, type RawSearch } from "./search";

const getParentRoute = () => rootRoute;

function validateSearch(search: RawSearch): { next?: string; login?: string } {
  return { next: localPath(search.next), login: textOf(search.login) };
}

export const publicRoutes = [
  createRoute({
    getParentRoute,
    path: "sign-in",
    validateSearch,
    beforeLoad: async ({ search }) => {
      if (await restoreSession().catch(() => false)) throw redirect({ href: search.next ?? "/", replace: true });
    },
    component: lazy(() => import("@/features/auth/SignIn"), "SignIn"),
  }),
  createRoute({
    getParentRoute,
    path: "sign-up",
    validateSearch,
    component: lazy(() => import("@/features/auth/SignUp"), "SignUp"),
  }),
  createRoute({
    getParentRoute,
    path: "confirm",
    validateSearch,
    component: lazy(() => import("@/features/auth/SignUp"), "Confirm"),
  }),
  createRoute({
    getParentRoute,
    path: "reset",
    validateSearch,
    component: lazy(() => import("@/features/auth/Reset"), "Reset"),
  }),
  createRoute({
    getParentRoute,
    path: "auth/callback",
    component: lazy(() => import("@/features/auth/Providers"), "Callback"),
  }),
  createRoute({
    getParentRoute,
    path: "invites/$token",
    component: lazy(() => import("@/features/auth/Invite"), "Invite"),
  }),
  createRoute({
    getParentRoute,
    path: "unsubscribe/$token",
    component: lazy(() => import("@/features/auth/Unsubscribe"), "Unsubscribe"),
  }),
] as const;
