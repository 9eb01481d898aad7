import { useCallback } from "react";
import { useBuild } from "../build/live-build.ts";
import { findFile } from "../project/project.ts";
import { reasonOf } from "../store/notices.ts";
import { useWorkspace } from "../store/workspace.ts";
import { useAnswer } from "../use-answer.ts";
import { inspectContent, type Inspected, inspectOutput } from "./inspector.ts";
import { useInspect } from "./state.ts";

export function parseOrigin(text: string): number | undefined {
  const digits = /^\s*(?:0x)?([\da-f]{1,13})h?\s*$/i.exec(text)?.[1];
  return digits === undefined ? undefined : parseInt(digits, 16);
}

/** The chosen file, or a clause that says why it cannot be shown. */
export function useInspected(): Inspected | string | undefined {
  const { subject, opened, hexText, bits, originText } = useInspect();
  const summary = useBuild((state) => (subject === "output" ? state.summary : undefined));
  const ofProject = useWorkspace(({ project }) => findFile(project, subject.slice(1))?.content);
  const ofFile = subject === "opened" ? opened?.bytes : subject.startsWith("/") ? ofProject : undefined;
  const content = subject === "hex" ? hexText : ofFile;
  const origin = parseOrigin(originText);
  return useAnswer(
    useCallback(async () => {
      if (summary) return inspectOutput({ bits, origin }).catch(reasonOf);
      if (content === undefined) return "there is no file to inspect";
      return inspectContent(content, { bits, origin }).catch(reasonOf);
    }, [summary, content, bits, origin]),
  );
}
