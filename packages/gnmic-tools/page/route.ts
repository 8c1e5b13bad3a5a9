// All that the viewer chooses is in the URL's fragment.
import { useEffect, useState } from "preact/hooks";

type Choice =
  | "view"
  | "cluster"
  | "group"
  | "q"
  | "state"
  | "reason"
  | "pipeline"
  | "pod"
  | "page"
  | "device"
  | "theme";
export type Route = Partial<Record<Choice, string>>;

export const NO_FILTERS: Route = { q: "", state: "", reason: "", pipeline: "", pod: "", page: "" };

function current(): Route {
  return Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
}

/** The present URL with some changes. An empty value removes its choice. */
export function href(changes: Route): string {
  const choices = Object.entries({ ...current(), ...changes }).filter(([, value]) => value);
  return `#${new URLSearchParams(choices).toString()}`;
}

/** The list of only these devices. */
export function listOf(filters: Route): string {
  return href({ ...NO_FILTERS, view: "list", device: "", ...filters });
}

export function go(changes: Route, history: "push" | "replace" = "push"): void {
  location[history === "push" ? "assign" : "replace"](href(changes));
}

export function useRoute(): Route {
  const [route, setRoute] = useState(current);
  useEffect(() => {
    const follow = (): void => setRoute(current());
    addEventListener("hashchange", follow);
    follow();
    return () => removeEventListener("hashchange", follow);
  }, []);
  return route;
}
