import { useLayoutEffect } from "react";
import type { RowWindow, ViewPages } from "../../worker/protocol.ts";
import type { ViewName } from "../../worker/views/registry.ts";
import { setWindow, useBuild } from "../build/live-build.ts";

export function usePage<Name extends ViewName>(view: Name): ViewPages[Name] {
  return useBuild((state) => state.pages[view]);
}

/** Has the worker send these rows of a view with every reply, for as long as the caller is mounted. */
export function useRowWindow(view: ViewName, { first, count, bytesPerRow }: RowWindow): void {
  useLayoutEffect(() => {
    setWindow(view, { first, count, bytesPerRow });
    return () => setWindow(view, undefined);
  }, [view, first, count, bytesPerRow]);
}
