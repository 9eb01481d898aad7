import { EXPORT_ZIP } from "../actions/downloads.ts";
import { refreshSavedProjects, useSaving } from "../actions/projects.ts";
import { useEditor } from "../store/editor.ts";
import { notify } from "../store/notices.ts";

async function update(worker: ServiceWorker): Promise<void> {
  // This waits for the last edit to be written.
  await refreshSavedProjects();
  if (useSaving.getState().failing) {
    const text = "asmpad was not updated, because a reload would lose your work.";
    notify({ topic: "update", kind: "news", text, action: EXPORT_ZIP });
  } else if (worker.state === "installed") {
    navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
    worker.postMessage("take over");
  } else {
    // Another tab has already switched to it.
    location.reload();
  }
}

function offerUpdate({ waiting, active }: ServiceWorkerRegistration): void {
  if (!waiting || !active) return;
  const action = { label: "Update", run: () => void update(waiting) };
  notify({
    topic: "update",
    kind: "news",
    text: "A new version of asmpad is ready. Your text is kept.",
    action,
  });
}

/** Where service workers are missing or refused, the page simply needs the network. */
async function workOffline(): Promise<void> {
  if (!("serviceWorker" in navigator)) return;
  const registration = await navigator.serviceWorker.register("service-worker.js").catch(() => undefined);
  if (!registration) return;
  const watch = (): void =>
    registration.installing?.addEventListener("statechange", () => offerUpdate(registration));
  registration.addEventListener("updatefound", watch);
  watch();
  offerUpdate(registration);
}

/** Fetching the whole site waits until the editor works. */
export function workOfflineLater(): void {
  const stop = useEditor.subscribe(({ applyEdits }) => {
    if (!applyEdits) return;
    stop();
    void workOffline();
  });
}
