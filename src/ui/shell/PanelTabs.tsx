import { Tabs } from "@base-ui/react/tabs";
import type { ReactNode } from "react";
import { type Pane, PANELS } from "../panels/registry.ts";
import { useRun } from "../run/state.ts";
import { showPanel, useShownPanels } from "../store/shown-panels.ts";

export function PanelTabs({ pane }: { readonly pane: Pane }): ReactNode {
  const system = useRun((state) => state.system);
  const panels = PANELS.filter((panel) => panel.pane === pane && (panel.isOffered?.(system) ?? true));
  const chosen = useShownPanels((shown) => panels.find(({ name }) => name === shown[pane]) ?? panels[0]);
  return (
    <Tabs.Root className="pane" value={chosen.name} onValueChange={(name) => showPanel(pane, name)}>
      <Tabs.List
        className="tab-bar"
        aria-label={pane === "output" ? "Views of the bytes" : "Messages"}
        activateOnFocus
      >
        {panels.map(({ name, Badge }) => (
          <Tabs.Tab key={name} className="tab" value={name}>
            {name}
            {Badge && <Badge />}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {panels.map(({ name, Content }) => (
        <Tabs.Panel key={name} className="tab-panel" value={name} tabIndex={-1}>
          <Content />
        </Tabs.Panel>
      ))}
    </Tabs.Root>
  );
}
