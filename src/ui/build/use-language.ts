import { useCallback } from "react";
import { useAnswer } from "../use-answer.ts";
import type { Language } from "./connection.ts";
import { assembler, useBuild } from "./live-build.ts";

/** The language service's answer, asked again after each build and when `question` changes. */
export function useLanguage<Answer>(question: (language: Language) => Promise<Answer>): Answer | undefined {
  const summary = useBuild((state) => state.summary);
  return useAnswer(useCallback(async () => summary && assembler.askLanguage(question), [question, summary]));
}
