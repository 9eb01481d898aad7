import { useEffect, useState } from "react";
import { useBuild } from "./build/live-build.ts";
import { notify } from "./store/notices.ts";

export function reportLoadFailure(): void {
  const action = { label: "Reload", run: () => location.reload() };
  notify({ topic: "loading", kind: "problem", text: "Part of the page could not be loaded.", action });
}

/**
 * Loads code that the first listing does not need, once that listing no longer has to compete with
 * it. Undefined until then, and if it fails.
 */
export function useLateModule<Module extends object>(load: () => Promise<Module>): Module | undefined {
  const [module, setModule] = useState<Module>();
  const mayLoad = useBuild(({ phase }) => phase !== "starting") || module !== undefined;
  useEffect(() => {
    if (mayLoad) load().then(setModule, reportLoadFailure);
  }, [mayLoad, load]);
  return module;
}
