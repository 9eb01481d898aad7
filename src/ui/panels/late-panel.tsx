import type { ComponentType, ReactNode } from "react";
import { useLateModule } from "../late-module.ts";

/** A panel whose code is loaded when its tab is first selected. */
export function latePanel(loadPanel: () => Promise<ComponentType>): ComponentType {
  const load = async (): Promise<{ Panel: ComponentType }> => ({ Panel: await loadPanel() });
  return function LatePanel(): ReactNode {
    const module = useLateModule(load);
    return module && <module.Panel />;
  };
}
