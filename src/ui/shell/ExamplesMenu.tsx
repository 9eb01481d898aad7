import { ChevronDown } from "lucide-react";
import type { ReactNode } from "react";
import { findOutput } from "../../core/reference/outputs.ts";
import { openUnsaved } from "../actions/projects.ts";
import { EXAMPLES, loadExample } from "../examples/examples.ts";
import { reportLoadFailure } from "../late-module.ts";
import { Menu } from "./Menu.tsx";

const ITEMS = EXAMPLES.map((example) => ({
  label: example.title,
  detail: findOutput(example.output)?.label,
  choose: () => loadExample(example).then(openUnsaved, reportLoadFailure),
}));

export function ExamplesMenu(): ReactNode {
  const trigger = (
    <button type="button" className="action quiet">
      Examples <ChevronDown />
    </button>
  );
  return <Menu trigger={trigger} groups={[ITEMS]} />;
}
