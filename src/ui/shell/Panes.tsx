import { useMediaQuery } from "@base-ui/react/unstable-use-media-query";
import type { ReactNode } from "react";
import { Group, Panel, Separator, useDefaultLayout } from "react-resizable-panels";
import { EditorPane } from "../editor/EditorPane.tsx";
import { IS_EMBEDDED } from "../embed.ts";
import { browserStorage } from "../storage/web-storage.ts";
import { FileTabs } from "./FileTabs.tsx";
import { PanelTabs } from "./PanelTabs.tsx";

interface SplitProps {
  readonly id: string;
  readonly label: string;
  readonly orientation: "horizontal" | "vertical";
  /** The first part's share, until the user changes it. */
  readonly share: string;
  readonly children: readonly [ReactNode, ReactNode];
}

const MIN_PIXELS = 72;

function Split({ id, label, orientation, share, children }: SplitProps): ReactNode {
  const { defaultLayout, onLayoutChanged } = useDefaultLayout({
    id: `asmpad-${id}`,
    storage: browserStorage,
    onlySaveAfterUserInteractions: true,
  });
  return (
    <Group
      className="split"
      orientation={orientation}
      defaultLayout={IS_EMBEDDED ? undefined : defaultLayout}
      onLayoutChanged={IS_EMBEDDED ? undefined : onLayoutChanged}
    >
      <Panel id={`${id}-first`} className="pane" defaultSize={share} minSize={MIN_PIXELS}>
        {children[0]}
      </Panel>
      <Separator className="resizer" aria-label={label} />
      <Panel id={`${id}-second`} className="pane" minSize={MIN_PIXELS}>
        {children[1]}
      </Panel>
    </Group>
  );
}

export function Panes(): ReactNode {
  const isNarrow = useMediaQuery(`(max-width: ${IS_EMBEDDED ? 600 : 760}px)`, { noSsr: true });
  return (
    <Split
      id="editor"
      label="Resize the editor"
      orientation={isNarrow ? "vertical" : "horizontal"}
      share="50%"
    >
      <>
        <FileTabs />
        <EditorPane />
      </>
      <Split id="panels" label="Resize the panels" orientation="vertical" share={isNarrow ? "60%" : "64%"}>
        <PanelTabs pane="output" />
        <PanelTabs pane="messages" />
      </Split>
    </Split>
  );
}
